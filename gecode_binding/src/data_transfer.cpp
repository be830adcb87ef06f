// The propagator of Ergon::data_transfer.
#include <ergon/transfer.hh>

#include "task_views.hh"
#include "workspace.hh"

#include <algorithm>
#include <memory>
#include <utility>

namespace Ergon {

using namespace Gecode;

namespace {

constexpr const char *transfer_name = "Ergon::data_transfer";

/// The constants of the constraint, which all clones share.
struct Downlink {
  std::vector<int> experiment, bandwidth;
  int dump;
  std::vector<int> visible_from, visible_to;
  std::uint32_t rules;
};

void require_of_transfer(bool holds, const char *otherwise) {
  if (!holds)
    throw Exception(transfer_name, otherwise);
}

std::shared_ptr<const Downlink> checked_downlink(int task_count, const IntArgs &experiment,
                                                 int memory_count, const IntArgs &bandwidth,
                                                 int dump, const IntArgs &from, const IntArgs &to,
                                                 std::uint32_t rules) {
  if (experiment.size() != task_count || bandwidth.size() != memory_count + 1 ||
      from.size() != to.size())
    throw Int::ArgumentSizeMismatch(transfer_name);
  require_of_transfer(ergon_transfer_workspace_size(task_count, memory_count, from.size()) > 0,
                      "too many tasks, experiments or windows");
  for (const int k : experiment)
    require_of_transfer(0 <= k && k < memory_count, "a task's experiment has no memory");
  for (const int rate : bandwidth)
    require_of_transfer(rate >= 0, "a bandwidth is negative");
  require_of_transfer(dump >= 0, "the dump rate is negative");
  for (int w = 0; w < from.size(); w++) {
    Int::Limits::check(from[w], transfer_name);
    require_of_transfer(from[w] <= to[w], "a window ends before it begins");
  }
  require_of_transfer((rules & ~std::uint32_t{ERGON_TRANSFER_ALL}) == 0, "unknown rule");
  const auto copy = [](const IntArgs &values) { return std::vector(values.begin(), values.end()); };
  return std::make_shared<Downlink>(
      Downlink{copy(experiment), copy(bandwidth), dump, copy(from), copy(to), rules});
}

class DataTransfer : public Propagator {
public:
  static void post(Home home, const std::vector<Detail::TaskSpec> &specs,
                   Detail::Variables variables, const IntVarArgs &memory, const IntVar &mass,
                   std::shared_ptr<const Downlink> link) {
    IntVarArgs all_sizes = memory;
    all_sizes << mass;
    rel(home, all_sizes, IRT_GQ, 0);
    GECODE_POST;
    Detail::TaskViews tasks(home, specs, variables);
    const ViewArray<Int::IntView> sizes(home, all_sizes);
    // Bounds only narrow, so amounts that fit now fit during the whole search.
    std::vector<int> least(sizes.size());
    require_of_transfer(filter(tasks, sizes, *link, 0, least.data()) != ERGON_ERROR_OVERFLOW,
                        "the amounts of data would not fit 64 bits");
    (void)new (home) DataTransfer(home, tasks, sizes, std::move(link));
  }

  Actor *copy(Space &home) override { return new (home) DataTransfer(home, *this); }

  std::size_t dispose(Space &home) override {
    home.ignore(*this, AP_DISPOSE);
    tasks_.cancel(home, *this);
    sizes_.cancel(home, *this, Int::PC_INT_BND);
    link_.~shared_ptr();
    (void)Propagator::dispose(home);
    return sizeof(*this);
  }

  PropCost cost(const Space & /*home*/, const ModEventDelta & /*events*/) const override {
    return PropCost::cubic(PropCost::HI, tasks_.size() + sizes_.size());
  }

  void reschedule(Space &home) override { Int::IntView::schedule(home, *this, Int::ME_INT_BND); }

  ExecStatus propagate(Space &home, const ModEventDelta & /*events*/) override {
    const int memory_count = sizes_.size() - 1;
    const bool exact = tasks_.assigned() && sizes_[memory_count].assigned();
    const bool sizes_were_open = !sizes_.assigned();
    Region region;
    int *least = region.alloc<int>(sizes_.size());
    if (Detail::checked(filter(tasks_, sizes_, *link_, link_->rules, least)) == ERGON_INFEASIBLE)
      return ES_FAILED;
    const ExecStatus written = tasks_.write(home);
    GECODE_ES_CHECK(written);
    for (int k = 0; k < memory_count; k++)
      GECODE_ME_CHECK(sizes_[k].gq(home, least[k]));
    if (exact)
      return home.ES_SUBSUMED(*this);
    // Gecode runs the propagator again only if it has changed one of its own variables. That is
    // needed where a size is also a task's variable, and to let go once the last task is fixed.
    return written == ES_NOFIX || sizes_were_open || tasks_.assigned() ? ES_NOFIX : ES_FIX;
  }

private:
  DataTransfer(Home home, const Detail::TaskViews &tasks, const ViewArray<Int::IntView> &sizes,
               std::shared_ptr<const Downlink> link)
      : Propagator(home), tasks_(tasks), sizes_(sizes), link_(std::move(link)) {
    home.notice(*this, AP_DISPOSE);
    tasks_.subscribe(home, *this);
    sizes_.subscribe(home, *this, Int::PC_INT_BND);
  }
  DataTransfer(Space &home, DataTransfer &other)
      : Propagator(home, other), tasks_(home, other.tasks_), link_(other.link_) {
    sizes_.update(home, other.sizes_);
  }

  /// Calls the core on the current bounds, and leaves the least size of each memory in `least`.
  static ergon_status filter(Detail::TaskViews &views, const ViewArray<Int::IntView> &sizes,
                             const Downlink &link, std::uint32_t rules, int *least) {
    const int memory_count = sizes.size() - 1;
    const int window_count = static_cast<int>(link.visible_from.size());
    Region region;
    int *most = region.alloc<int>(sizes.size());
    for (int k = 0; k < sizes.size(); k++) {
      least[k] = sizes[k].min();
      most[k] = sizes[k].max();
    }
    ergon_tasks tasks = views.read();
    tasks.capacity_min = least[memory_count];
    tasks.capacity_max = most[memory_count];
    ergon_transfer transfer{};
    transfer.size = sizeof transfer;
    transfer.experiment_count = memory_count;
    transfer.experiment = link.experiment.data();
    transfer.memory_min = least;
    transfer.memory_max = most;
    transfer.bandwidth = link.bandwidth.data();
    transfer.dump = link.dump;
    transfer.window_count = window_count;
    transfer.visible_from = link.visible_from.data();
    transfer.visible_to = link.visible_to.data();
    const std::size_t bytes =
        ergon_transfer_workspace_size(tasks.count, memory_count, window_count);
    return ergon_data_transfer(&tasks, &transfer, rules, Detail::thread_workspace(bytes), bytes);
  }

  Detail::TaskViews tasks_;
  ViewArray<Int::IntView> sizes_; ///< of the experiments' memories, and last of the mass memory
  std::shared_ptr<const Downlink> link_;
};

void set_rates(std::vector<Detail::TaskSpec> &tasks, const IntArgs &rate) {
  if (static_cast<std::size_t>(rate.size()) != tasks.size())
    throw Int::ArgumentSizeMismatch(transfer_name);
  for (int i = 0; i < rate.size(); i++) {
    require_of_transfer(rate[i] >= 0, "a rate is negative");
    tasks[i].demand = rate[i];
  }
}

IntVar constant_mass(Space &home, int mass) {
  require_of_transfer(mass >= 0, "the size of the mass memory is negative");
  Int::Limits::check(mass, transfer_name);
  return IntVar(home, mass, mass);
}

/// A variable for start + duration. It rules out nothing but a present task that would end past
/// Gecode's largest integer.
IntVar end_of_task(Home home, const IntVar &start, const IntVar &duration, const BoolVar &present) {
  const long long latest = static_cast<long long>(start.max()) + duration.max();
  const IntVar end(home, start.min(),
                   static_cast<int>(std::min<long long>(latest, Int::Limits::max)));
  const IntVarArgs terms({start, duration, end});
  if (Int::Limits::valid(latest) || present.one())
    linear(home, IntArgs({1, 1, -1}), terms, IRT_EQ, 0);
  else
    linear(home, IntArgs({1, 1, -1}), terms, IRT_EQ, 0, imp(present));
  return end;
}

} // namespace

void data_transfer(Home home, const IntVarArgs &start, const IntArgs &duration, const IntArgs &rate,
                   const IntArgs &experiment, const IntVarArgs &memory, int mass,
                   const IntArgs &bandwidth, int dump, const IntArgs &visible_from,
                   const IntArgs &visible_to, std::uint32_t rules) {
  if (duration.size() != start.size())
    throw Int::ArgumentSizeMismatch(transfer_name);
  std::vector<Detail::TaskSpec> tasks(start.size());
  for (int i = 0; i < start.size(); i++) {
    require_of_transfer(duration[i] >= 0, "a duration is negative");
    tasks[i].start = start[i];
    tasks[i].duration = duration[i];
  }
  set_rates(tasks, rate);
  auto link = checked_downlink(start.size(), experiment, memory.size(), bandwidth, dump,
                               visible_from, visible_to, rules);
  DataTransfer::post(home, tasks, Detail::Variables::borrowed, memory, constant_mass(home, mass),
                     std::move(link));
}

void data_transfer(Home home, const IntVarArgs &start, const IntVarArgs &duration,
                   const BoolVarArgs &present, const IntVarArgs &rate, const IntArgs &experiment,
                   const IntVarArgs &memory, const IntVar &mass, const IntArgs &bandwidth, int dump,
                   const IntArgs &visible_from, const IntArgs &visible_to, std::uint32_t rules) {
  const int count = start.size();
  if (duration.size() != count || present.size() != count || rate.size() != count)
    throw Int::ArgumentSizeMismatch(transfer_name);
  auto link = checked_downlink(count, experiment, memory.size(), bandwidth, dump, visible_from,
                               visible_to, rules);
  rel(home, duration + rate, IRT_GQ, 0);
  if (home.failed())
    return;
  std::vector<Detail::TaskSpec> tasks(count);
  for (int i = 0; i < count; i++) {
    tasks[i].start = start[i];
    tasks[i].present = present[i];
    tasks[i].demand = rate[i];
    if (duration[i].assigned()) {
      tasks[i].duration = duration[i].val();
    } else {
      tasks[i].duration = duration[i];
      tasks[i].end = end_of_task(home, start[i], duration[i], present[i]);
    }
  }
  DataTransfer::post(home, tasks, Detail::Variables::borrowed, memory, mass, std::move(link));
}

void data_transfer(Home home, const IntervalArgs &tasks, const IntArgs &rate,
                   const IntArgs &experiment, const IntVarArgs &memory, int mass,
                   const IntArgs &bandwidth, int dump, const IntArgs &visible_from,
                   const IntArgs &visible_to, std::uint32_t rules) {
  std::vector<Detail::TaskSpec> specs = Detail::specs_of(tasks, false);
  set_rates(specs, rate);
  auto link = checked_downlink(rate.size(), experiment, memory.size(), bandwidth, dump,
                               visible_from, visible_to, rules);
  DataTransfer::post(home, specs, Detail::Variables::owned, memory, constant_mass(home, mass),
                     std::move(link));
}

} // namespace Ergon
