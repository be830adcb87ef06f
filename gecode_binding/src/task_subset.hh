// Some of a resource's tasks, copied side by side for a call of ergon_unary.
#ifndef ERGON_TASK_SUBSET_HH
#define ERGON_TASK_SUBSET_HH

#include <ergon/ergon.h>

#include <gecode/kernel.hh>

#include <array>

namespace Ergon::Detail {

class TaskSubset {
public:
  /// Copies the times and presence of each task i of `all` that has member[i] set.
  TaskSubset(const ergon_tasks &all, const std::uint8_t *member) : all_(all), part_(all) {
    index_ = region_.alloc<int>(all.count);
    part_.count = 0;
    for (int i = 0; i < all.count; i++)
      if (member[i] != 0)
        index_[part_.count++] = i;
    for (const auto bounds : times)
      part_.*bounds = gather(all.*bounds);
    part_.presence = gather(all.presence);
    part_.demand_min = nullptr;
    part_.demand_max = nullptr;
  }

  ergon_tasks &tasks() { return part_; }

  /// Copies the subset's bounds back to the whole.
  void store() const {
    for (const auto bounds : times)
      scatter(part_.*bounds, all_.*bounds);
    scatter(part_.presence, all_.presence);
  }

private:
  static constexpr std::array times{&ergon_tasks::start_min,    &ergon_tasks::start_max,
                                    &ergon_tasks::end_min,      &ergon_tasks::end_max,
                                    &ergon_tasks::duration_min, &ergon_tasks::duration_max};

  template <class T>
  T *gather(const T *from) {
    if (from == nullptr)
      return nullptr;
    T *const to = region_.alloc<T>(part_.count);
    for (int k = 0; k < part_.count; k++)
      to[k] = from[index_[k]];
    return to;
  }

  template <class T>
  void scatter(const T *from, T *to) const {
    for (int k = 0; from != nullptr && k < part_.count; k++)
      to[index_[k]] = from[k];
  }

  Gecode::Region region_;
  const ergon_tasks &all_;
  ergon_tasks part_;
  int *index_ = nullptr;
};

} // namespace Ergon::Detail

#endif
