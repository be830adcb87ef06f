#include "failing_new.hh"

#include <cstdlib>
#include <new>

namespace {
thread_local long successes_left = -1;
} // namespace

FailingNew::FailingNew(long successes) {
  successes_left = successes;
}

FailingNew::~FailingNew() {
  successes_left = -1;
}

void *operator new(std::size_t size, const std::nothrow_t & /*unused*/) noexcept {
  if (successes_left >= 0 && successes_left-- == 0)
    return nullptr;
  return std::malloc(size > 0 ? size : 1);
}

void *operator new(std::size_t size) {
  if (void *memory = operator new(size, std::nothrow))
    return memory;
  throw std::bad_alloc();
}

void *operator new[](std::size_t size, const std::nothrow_t &nothrow) noexcept {
  return operator new(size, nothrow);
}

void *operator new[](std::size_t size) {
  return operator new(size);
}

void operator delete[](void *memory) noexcept {
  std::free(memory);
}

void operator delete[](void *memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

void operator delete(void *memory) noexcept {
  std::free(memory);
}

void operator delete(void *memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}
