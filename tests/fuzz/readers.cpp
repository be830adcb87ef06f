// Feeds libFuzzer's bytes to the readers. docs/testing.md has the command.
#include "io/promises.hh"

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size) {
  // The length picks a format to force, so that any instance file serves as a seed.
  const std::string_view bytes(reinterpret_cast<const char *>(data), size);
  const Tool::Format forced = Tool::named_formats.at(size % Tool::named_formats.size()).format;
  for (const auto format : {Tool::Format::detect, forced}) {
    if (const std::string fault = fault_in_reading(bytes, format); !fault.empty()) {
      std::fprintf(stderr, "%s\n", fault.c_str());
      std::abort();
    }
  }
  return 0;
}
