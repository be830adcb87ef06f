// Calling the core on a reference resource.
#ifndef ERGON_TESTS_CORE_CALL_HH
#define ERGON_TESTS_CORE_CALL_HH

#include <reference/resource.hh>

#include <ergon/ergon.h>

#include <array>

namespace Reference {

constexpr std::uint32_t unary_rules = ERGON_UNARY_ADVANCED;
constexpr std::uint32_t cumulative_rules =
    ((ERGON_FLOW_CHECK << 1) - 1) & ~(ERGON_DETECTABLE_PRECEDENCES | ERGON_NOT_FIRST_NOT_LAST);

/// A flag of the tests' own: pass null for each array that says nothing, and let the core choose
/// its path. Without this flag or the next, a call asks for the general path.
constexpr std::uint32_t null_arrays = 1U << 30U;

/// Another: pass every array, and let the core choose its path.
constexpr std::uint32_t any_path = 1U << 28U;

/// Another: pass no end arrays. The tasks' ends must be those of start + duration.
constexpr std::uint32_t no_ends = 1U << 29U;

/// The arguments of one call, which a test may edit. Each array is a heap block of its own, so that
/// a sanitizer sees any stray access. The workspace is misaligned, dirty and of the exact size.
class Call {
public:
  explicit Call(const Resource &resource, std::uint32_t rules = 0, std::uint32_t flags = 0);
  Call(const Call &) = delete;
  Call &operator=(const Call &) = delete;

  /// ergon_unary or ergon_cumulative. Throws std::logic_error if it writes around the workspace.
  ergon_status run();
  /// What the arrays hold now, failed if `status` says so.
  Resource bounds(ergon_status status = ERGON_UNCHANGED) const;

  ergon_tasks tasks{};
  ergon_options options{};
  void *workspace = nullptr;
  std::size_t workspace_size = 0;

private:
  void drop_needless_arrays();

  Resource given_;
  std::array<std::vector<std::int32_t>, 8> arrays_;
  std::vector<std::uint8_t> presence_;
  std::vector<unsigned char> memory_;
};

/// The bounds after a call. Throws std::logic_error for an error, or a status that misreports it.
Resource filtered(const Resource &resource, std::uint32_t rules, std::uint32_t flags = 0);

} // namespace Reference

#endif
