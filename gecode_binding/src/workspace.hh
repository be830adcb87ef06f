// Memory for calls into the core, and the meaning of their results.
#ifndef ERGON_WORKSPACE_HH
#define ERGON_WORKSPACE_HH

#include <ergon/ergon.h>

#include <gecode/kernel.hh>

#include <memory>
#include <new>

namespace Ergon::Detail {

/// At least `bytes` of memory, valid until this thread's next call. Propagators do not nest, so all
/// of a thread's can share it, and no space has to carry or copy any.
inline std::uint8_t *thread_workspace(std::size_t bytes) {
  struct Block {
    std::unique_ptr<std::uint8_t[]> memory; // NOLINT(modernize-avoid-c-arrays)
    std::size_t size = 0;
  };
  thread_local Block block;
  if (block.size < bytes) {
    block.size = 0;
    block.memory.reset(new (std::nothrow) std::uint8_t[bytes]);
    if (!block.memory)
      throw Gecode::MemoryExhausted();
    block.size = bytes;
  }
  return block.memory.get();
}

/// Passes on an answer, and throws for an error.
template <class Result>
Result checked(Result result) {
  if (result < 0)
    throw Gecode::Exception("Ergon", ergon_status_name(static_cast<ergon_status>(result)));
  return result;
}

} // namespace Ergon::Detail

#endif
