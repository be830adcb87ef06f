#include "one_gecode.hh"

#include <gecode/support/config.hpp>

#include <dlfcn.h>
#include <link.h>

#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

namespace Ergon::Dropin {
namespace {

constexpr int exit_cannot_load = 127; // as the loader's own

std::string file_name(std::string_view path) {
  return std::string(path.substr(path.rfind('/') + 1));
}

std::vector<std::string> loaded_kernels() {
  std::vector<std::string> kernels;
  const auto visit = [](dl_phdr_info *library, std::size_t /*size*/, void *found) {
    const std::string name = file_name(library->dlpi_name != nullptr ? library->dlpi_name : "");
    if (name.rfind("libgecodekernel.so", 0) == 0)
      static_cast<std::vector<std::string> *>(found)->push_back(name);
    return 0;
  };
  dl_iterate_phdr(visit, &kernels);
  return kernels;
}

// A search through the drop-in's handle meets only the libraries that it was linked with.
std::string own_kernel() {
  Dl_info place{};
  if (dladdr(&exit_cannot_load, &place) == 0)
    return {};
  void *const dropin = dlopen(place.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
  const void *const space_constructor =
      dropin != nullptr ? dlsym(dropin, "_ZN6Gecode5SpaceC2Ev") : nullptr;
  return dladdr(space_constructor, &place) != 0 ? file_name(place.dli_fname) : "";
}

// Gecode's libraries tell their version only by their names.
const char *release_of(std::string_view kernel) {
  if (kernel == "libgecodekernel.so.49")
    return "Gecode 6.2";
  return kernel == "libgecodekernel.so.51" ? "Gecode 6.4" : "another Gecode";
}

} // namespace

void require_one_gecode() {
  const std::vector<std::string> kernels = loaded_kernels();
  if (kernels.size() < 2)
    return;
  const bool own_first = kernels[0] == own_kernel();
  const std::string &own = kernels[own_first ? 0 : 1], &other = kernels[own_first ? 1 : 0];
  std::fprintf(stderr,
               "ergon: the drop-in was built for Gecode " GECODE_VERSION
               " (%s), but this program uses %s (%s); build Ergon against that one\n",
               own.c_str(), release_of(other), other.c_str());
  std::_Exit(exit_cannot_load); // both Gecodes would destroy the same static objects
}

} // namespace Ergon::Dropin
