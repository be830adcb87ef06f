// The propagator of Ergon::precedences. An advisor on each variable keeps a copy of its bounds and
// notes that they moved, so a run costs only as much as it changes.
#include <ergon/precedence.hh>

#include "description.hh"
#include "workspace.hh"

#include <algorithm>
#include <bitset>
#include <memory>
#include <unordered_map>
#include <utility>
#include <vector>

namespace Ergon {

using namespace Gecode;

namespace {

/// Shared by all clones.
struct Graph {
  std::vector<std::int32_t> before, lag, after; // the arcs, by the indices of their variables
  std::vector<char> memory;
  const ergon_graph *graph = nullptr;
};

class TimeAdvisor : public Advisor {
public:
  TimeAdvisor(Space &home, Propagator &propagator, Council<TimeAdvisor> &council, int time)
      : Advisor(home, propagator, council), index(time) {}
  TimeAdvisor(Space &home, TimeAdvisor &other) : Advisor(home, other), index(other.index) {}

  int index;
};

class Precedences : public Detail::Describable {
public:
  Precedences(Home home, const IntVarArgs &times, std::shared_ptr<const Graph> graph)
      : Describable(home), graph_(std::move(graph)), views_(home, times), council_(home) {
    allocate(home);
    for (int i = 0; i < views_.size(); i++) {
      min_[i] = views_[i].min();
      max_[i] = views_[i].max();
      if (!views_[i].assigned())
        views_[i].subscribe(home, *new (home) TimeAdvisor(home, *this, council_, i));
    }
    std::fill_n(moved_, 2 * words(), UINT64_MAX);
    home.notice(*this, AP_DISPOSE);
    Int::IntView::schedule(home, *this, Int::ME_INT_BND);
  }

  Precedences(Space &home, Precedences &other)
      : Describable(home, other), graph_(other.graph_), pending_(other.pending_) {
    views_.update(home, other.views_);
    council_.update(home, other.council_);
    allocate(home);
    std::copy_n(other.min_, 2 * views_.size(), min_);
    std::copy_n(other.moved_, 2 * words(), moved_);
  }

  Actor *copy(Space &home) override { return new (home) Precedences(home, *this); }

  size_t dispose(Space &home) override {
    home.ignore(*this, AP_DISPOSE);
    for (Advisors<TimeAdvisor> each(council_); each(); ++each)
      views_[each.advisor().index].cancel(home, each.advisor());
    council_.dispose(home);
    graph_.~shared_ptr();
    (void)Propagator::dispose(home);
    return sizeof(*this);
  }

  /// It runs ahead of the resources, which cost more and gain from windows that no longer move.
  PropCost cost(const Space & /*home*/, const ModEventDelta & /*delta*/) const override {
    return PropCost::binary(PropCost::HI);
  }

  void reschedule(Space &home) override {
    if (pending_)
      Int::IntView::schedule(home, *this, Int::ME_INT_BND);
  }

  /// While a run writes its bounds back, the copy is already tighter than the variable. So a time
  /// counts as moved only if it passes the copy, as by another propagator or by a jump over a hole.
  ExecStatus advise(Space &home, Advisor &woken, const Delta & /*delta*/) override {
    auto &advisor = static_cast<TimeAdvisor &>(woken);
    const auto i = static_cast<unsigned>(advisor.index);
    const Int::IntView view = views_[advisor.index];
    const bool raised = view.min() > min_[i], lowered = view.max() < max_[i];
    min_[i] = std::max(min_[i], view.min());
    max_[i] = std::min(max_[i], view.max());
    moved_[i / 64] |= std::uint64_t{raised} << i % 64;
    moved_[words() + i / 64] |= std::uint64_t{lowered} << i % 64;
    pending_ = pending_ || raised || lowered;
    // Even a run that is pending must be asked for again: Gecode drops the request while the
    // propagator is disabled, and may enable it without renewing it.
    if (view.assigned())
      return pending_ ? home.ES_NOFIX_DISPOSE(council_, advisor)
                      : home.ES_FIX_DISPOSE(council_, advisor);
    return pending_ ? ES_NOFIX : ES_FIX;
  }

  ExecStatus propagate(Space &home, const ModEventDelta & /*delta*/) override {
    const std::size_t bytes = ergon_graph_workspace_size(graph_->graph);
    void *workspace = Detail::thread_workspace(bytes);
    ergon_times times{sizeof times, min_, max_, moved_, moved_ + words()};
    while (pending_) {
      pending_ = false;
      if (ergon_graph_filter(graph_->graph, &times, workspace, bytes) == ERGON_INFEASIBLE)
        return ES_FAILED;
      GECODE_ES_CHECK(write_back(home));
    }
    return council_.empty() ? home.ES_SUBSUMED(*this) : ES_FIX;
  }

  void describe(Detail::Description &description) const override {
    for (std::size_t k = 0; k < graph_->lag.size(); k++)
      description.precedence(views_[graph_->before[k]], graph_->lag[k], views_[graph_->after[k]]);
  }

private:
  int words() const { return (views_.size() + 63) / 64; }

  void allocate(Space &home) {
    min_ = static_cast<std::int32_t *>(home.ralloc(sizeof *min_ * 2 * views_.size()));
    max_ = min_ + views_.size();
    moved_ = static_cast<std::uint64_t *>(home.ralloc(sizeof *moved_ * 2 * words()));
  }

  /// No variable is there twice, so writing one can mark no other.
  ExecStatus write_back(Space &home) {
    for (int w = 0; w < words(); w++) {
      std::uint64_t word = std::exchange(moved_[w], 0) | std::exchange(moved_[words() + w], 0);
      for (; word != 0; word &= word - 1) {
        const std::bitset<64> zeros_below_lowest_one(~word & (word - 1));
        const int i = 64 * w + static_cast<int>(zeros_below_lowest_one.count());
        GECODE_ME_CHECK(views_[i].gq(home, min_[i]));
        GECODE_ME_CHECK(views_[i].lq(home, max_[i]));
      }
    }
    return ES_OK;
  }

  std::shared_ptr<const Graph> graph_;
  ViewArray<Int::IntView> views_;
  Council<TimeAdvisor> council_;
  std::int32_t *min_ = nullptr, *max_ = nullptr;
  std::uint64_t *moved_ = nullptr; // the set of raised times, then that of lowered ones
  bool pending_ = true;            // whether a time has moved since the last run
};

} // namespace

void precedences(Home home, const IntVarArgs &before, const IntArgs &lags,
                 const IntVarArgs &after) {
  const char *const where = "Ergon::precedences";
  if (before.size() != lags.size() || after.size() != lags.size())
    throw Int::ArgumentSizeMismatch(where);
  for (const int lag : lags)
    Int::Limits::check(lag, where);
  if (lags.size() > ERGON_ARCS_MAX)
    throw Int::OutOfLimits("Ergon::precedences: more than ERGON_ARCS_MAX precedences");
  GECODE_POST;
  if (lags.size() == 0)
    return;

  IntVarArgs times;
  std::unordered_map<const void *, std::int32_t> indices;
  const auto index_of = [&](const IntVar &variable) {
    const auto [entry, is_new] = indices.emplace(variable.varimp(), times.size());
    if (is_new)
      times << variable;
    return entry->second;
  };
  const auto graph = std::make_shared<Graph>();
  graph->lag.assign(lags.begin(), lags.end());
  for (int k = 0; k < lags.size(); k++) {
    graph->before.push_back(index_of(before[k]));
    graph->after.push_back(index_of(after[k]));
  }

  if (times.size() > ERGON_TASKS_MAX)
    throw Int::OutOfLimits("Ergon::precedences: more than ERGON_TASKS_MAX variables");

  const ergon_arcs arcs{sizeof arcs,          times.size(),      lags.size(),
                        graph->before.data(), graph->lag.data(), graph->after.data()};
  graph->memory.resize(ergon_graph_size(arcs.time_count, arcs.count));
  const ergon_status status = Detail::checked(
      ergon_graph_build(&arcs, graph->memory.data(), graph->memory.size(), &graph->graph));
  if (status == ERGON_INFEASIBLE)
    home.fail();
  else
    (void)new (home) Precedences(home, times, graph);
}

} // namespace Ergon
