// The floor of a search: what its nodes cost with the resources' work taken out. A profiling timer
// samples the program counter, and the floor is the share of the samples outside Ergon's two
// shared libraries. So it is measured on the very tree that Ergon searches.
#ifndef ERGON_BENCHMARKS_FLOOR_HH
#define ERGON_BENCHMARKS_FLOOR_HH

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <csignal>
#include <cstring>
#include <dlfcn.h>
#include <sys/time.h>

namespace Benchmarks {

class Floor {
public:
  /// Calls `work`, and adds its samples to those of earlier calls.
  template <class Work>
  void sample(const Work &work) {
    struct sigaction action {};
    action.sa_sigaction = note;
    action.sa_flags = SA_SIGINFO | SA_RESTART;
    sigaction(SIGPROF, &action, nullptr);
    noted = 0;
    const itimerval every_millisecond{{0, 1000}, {0, 1000}}, off{};
    setitimer(ITIMER_PROF, &every_millisecond, nullptr);
    work();
    setitimer(ITIMER_PROF, &off, nullptr);
    samples_ += noted;
    outside_ += std::count_if(addresses.begin(), addresses.begin() + noted, is_outside_ergon);
  }

  /// Not a number on a system whose program counter this file cannot read.
  double share() const {
    return samples_ > 0 ? static_cast<double>(outside_) / static_cast<double>(samples_) : NAN;
  }

private:
  static void note(int /*signal*/, siginfo_t * /*info*/, [[maybe_unused]] void *context) {
#if defined(__linux__) && defined(__x86_64__)
    const auto address = static_cast<ucontext_t *>(context)->uc_mcontext.gregs[REG_RIP];
#elif defined(__linux__) && defined(__aarch64__)
    const auto address = static_cast<ucontext_t *>(context)->uc_mcontext.pc;
#else
    const long address = 0;
#endif
    if (address != 0 && noted < most_samples)
      addresses[noted++] = reinterpret_cast<void *>(address);
  }

  static bool is_outside_ergon(void *address) {
    Dl_info info{};
    return dladdr(address, &info) == 0 || std::strstr(info.dli_fname, "libergon") == nullptr;
  }

  static constexpr int most_samples = 1 << 16;
  static inline std::array<void *, most_samples> addresses;
  static inline std::atomic<int> noted;
  long samples_ = 0, outside_ = 0;
};

} // namespace Benchmarks

#endif
