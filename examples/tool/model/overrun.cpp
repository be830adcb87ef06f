#include "model/overrun.hh"

#include "model/budget.hh"
#include "model/windows.hh"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>

#include <pthread.h>

namespace Tool {

namespace {

std::atomic<int> abandoned_runs{0};

/// What the caller and the working thread share.
struct Run {
  std::mutex mutex;
  Outcome so_far;
  bool finished = false;
  bool abandoned = false;
  std::promise<Outcome> result;
};

void work(Run &run, const Instance &instance, const Solver &solver, BoundOptions options) {
  options.progress = [&run, report = options.progress](int lower_bound) {
    const std::lock_guard<std::mutex> lock(run.mutex);
    if (run.abandoned)
      return;
    run.so_far.lower_bound = lower_bound;
    if (report)
      report(lower_bound);
  };
  try {
    run.result.set_value(destructive_bound(instance, solver, options));
  } catch (...) {
    run.result.set_exception(std::current_exception());
  }
  const std::lock_guard<std::mutex> lock(run.mutex);
  run.finished = true;
  if (run.abandoned)
    abandoned_runs--;
}

} // namespace

Outcome bound_in_time(const Instance &instance, const Solver &solver, const BoundOptions &options) {
  if (options.grace <= 0)
    return destructive_bound(instance, solver, options);
  const auto run = std::make_shared<Run>();
  std::future<Outcome> result = run->result.get_future();
  std::thread worker([run, instance, solver, options] { work(*run, instance, solver, options); });
  std::optional<double> deadline; // in the worker's CPU time
  if (options.time_limit > 0)
    deadline = options.time_limit + options.grace;
  while (result.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
    const std::lock_guard<std::mutex> lock(run->mutex);
    clockid_t clock{};
    if (run->finished || pthread_getcpuclockid(worker.native_handle(), &clock) != 0)
      continue;
    const double used = seconds_on(clock);
    if (options.interrupt != nullptr && *options.interrupt)
      deadline = std::min(deadline.value_or(used + options.grace), used + options.grace);
    if (deadline && used > *deadline) {
      run->abandoned = true;
      abandoned_runs++;
      if (run->so_far.lower_bound == 0) // the model is still being built
        run->so_far.lower_bound = windows_of(instance).critical_path;
      run->so_far.cpu_seconds = used;
      worker.detach();
      return run->so_far;
    }
  }
  worker.join();
  return result.get();
}

bool has_abandoned_runs() {
  return abandoned_runs > 0;
}

} // namespace Tool
