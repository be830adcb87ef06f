#include "scheduler/root.hh"

#include "description.hh"

namespace Ergon::Detail {

using namespace Gecode;

namespace {

/// Gecode kills propagators only by the group. All clones share a propagator's group, so it is put
/// back through `other`, a space that has the same propagators.
template <class Choose>
void kill_propagators(Space &home, const Space *other, Choose chosen) {
  static PropagatorGroup doomed;
  std::unordered_map<unsigned, PropagatorGroup> groups;
  for (Propagators all(home, PropagatorGroup::all); all(); ++all)
    if (auto &p = const_cast<Propagator &>(all.propagator()); chosen(p)) {
      groups.emplace(p.id(), p.group());
      p.group(doomed);
    }
  doomed.kill(home);
  if (other != nullptr)
    for (Propagators all(*other, doomed); all(); ++all)
      if (const auto found = groups.find(all.propagator().id()); found != groups.end())
        const_cast<Propagator &>(all.propagator()).group(found->second);
}

/// A group for nothing but Carriers, so that each can be killed without a change of group.
PropagatorGroup &carriers() {
  static PropagatorGroup group;
  return group;
}

/// Each optional interval has a lone alternative, which names its variables.
struct OptionalIntervals : Description {
  void resource(const std::vector<TaskSpec> & /*tasks*/, const Quantity & /*capacity*/,
                bool /*unary*/, ZeroDuration /*zero*/, Variables /*variables*/) override {}
  void end_before_start(const TaskSpec & /*a*/, const TaskSpec & /*b*/, int /*lag*/) override {}
  void precedence(const IntVar & /*before*/, int /*lag*/, const IntVar & /*after*/) override {}
  void alternative(const std::vector<TaskSpec> &specs) override {
    if (specs.size() == 1)
      found.push_back(specs[0]);
  }

  std::vector<TaskSpec> found;
};

std::vector<ergon_var> presences_in(const Space &home, const Reading::Builder &read, int count) {
  OptionalIntervals intervals;
  for (Propagators all(home, PropagatorGroup::all); all(); ++all)
    if (const auto *own = dynamic_cast<const Describable *>(&all.propagator()))
      own->describe(intervals);
  std::vector<ergon_var> presence(count, -1);
  for (const TaskSpec &interval : intervals.found)
    for (const Quantity &part : {interval.start, interval.duration, interval.end})
      if (const ergon_var var = read.find(part.variable.varimp()); var >= 0)
        presence[var / 2] = read.find(interval.present.varimp());
  return presence;
}

} // namespace

Carrier::Carrier(Home home, const Reading::Builder &read)
    : Propagator(home), ints(home, static_cast<int>(read.ints.size())),
      bools(home, static_cast<int>(read.bools.size())) {
  std::copy(read.ints.begin(), read.ints.end(), ints.begin());
  std::copy(read.bools.begin(), read.bools.end(), bools.begin());
}

Carrier::Carrier(Space &home, Carrier &other) : Propagator(home, other) {
  ints.update(home, other.ints);
  bools.update(home, other.bools);
  other.last_copy = this;
}

std::size_t Carrier::dispose(Space &home) {
  (void)Propagator::dispose(home);
  return sizeof(*this);
}

PropCost Carrier::cost(const Space & /*home*/, const ModEventDelta & /*events*/) const {
  return PropCost::unary(PropCost::LO);
}

ExecStatus Carrier::propagate(Space & /*home*/, const ModEventDelta & /*events*/) {
  return ES_FIX;
}

Places::Places(const Reading::Builder &read) {
  const auto put = [&](ergon_var var, int place) {
    place_.resize(std::max(size(), var / 2 + 1), nowhere);
    place_[var / 2] = place;
  };
  for (int k = 0; k < static_cast<int>(read.int_vars.size()); k++)
    put(read.int_vars[k], k);
  for (int k = 0; k < static_cast<int>(read.bool_vars.size()); k++)
    put(read.bool_vars[k], ~k);
}

Copy Copy::clone() const {
  OwnedSpace copy(space_->clone());
  return {std::move(copy), carrier_->last_copy, places_};
}

void Copy::impose(ergon_literal bound) const {
  if (!places_->has(bound.var) || space_->failed())
    return;
  const ModEvent event = places_->visit(*carrier_, bound.var, [&](auto view) {
    return bound.var % 2 == 0 ? view.gq(*space_, bound.least) : view.lq(*space_, -bound.least);
  });
  if (me_failed(event))
    space_->fail();
}

int Copy::least(ergon_var var) const {
  if (!places_->has(var))
    return -ERGON_VALUE_MAX;
  return places_->visit(*carrier_, var,
                        [&](auto view) { return var % 2 == 0 ? view.min() : -view.max(); });
}

void Copy::read_values(std::int32_t *values) const {
  for (int v = 0; v < places_->size(); v++)
    if (places_->has(2 * v))
      values[v] = least(2 * v);
}

void Copy::branch_on_all(ergon_var cost) const {
  IntVarArgs ints, costs;
  BoolVarArgs bools;
  for (int v = 0; v < places_->size(); v++)
    if (places_->has(2 * v))
      places_->visit(*carrier_, 2 * v, [&](auto view) {
        if constexpr (std::is_same_v<decltype(view), Int::BoolView>)
          bools << BoolVar(view);
        else
          (v == cost / 2 ? costs : ints) << IntVar(view);
      });
  branch(*space_, bools, BOOL_VAR_NONE(), BOOL_VAL_MIN());
  branch(*space_, ints, INT_VAR_NONE(), INT_VAL_MIN());
  branch(*space_, costs, INT_VAR_NONE(), cost % 2 == 0 ? INT_VAL_MIN() : INT_VAL_MAX());
}

std::vector<ergon_var> Copy::watched() const {
  std::vector<ergon_var> vars;
  for (int v = 0; v < places_->size(); v++)
    if (places_->has(2 * v) &&
        places_->visit(*carrier_, 2 * v, [](auto view) { return view.degree() > 0; }))
      vars.push_back(2 * v);
  return vars;
}

OwnedSpace Copy::release() {
  carriers().kill(*space_);
  return std::move(space_);
}

Root::Root(Space &home, const Objective &objective) {
  if (home.failed() || Reading::is_plainly_infeasible(home) || home.status() == SS_FAILED)
    return;
  Reading::share_option_variables(model, home, objective.variable);
  coverage = Reading::read_space(model, home);
  if (objective.variable.varimp() != nullptr) {
    const Reading::Term value = model.term(Int::IntView(objective.variable));
    const Reading::Term minimised = objective.maximizes ? Reading::operator-(value) : value;
    cost = minimised.var;
    fixed_cost = static_cast<int>(minimised.offset);
    model.posted(ergon_model_minimize(model.model(), cost));
  }
  variable_count = model.variable(0, 0).var / 2 + 1;
  model.posted(ergon_model_prepare(model.model()));
  places = Places(model);

  // The Carrier is in the user's space only for the moment of cloning it.
  Home in_group = carriers()(home);
  auto *carrier = new (in_group) Carrier(in_group, model);
  OwnedSpace clone(home.clone());
  whole = Copy(std::move(clone), carrier->last_copy, &places);
  carriers().kill(home);
  if (coverage.unread == 0)
    return;
  presence = presences_in(home, model, variable_count);
  rest = whole.clone();
  kill_propagators(rest.space(), &home,
                   [&](const Propagator &p) { return coverage.read.count(p.id()) > 0; });
  (void)rest.space().status();
}

} // namespace Ergon::Detail
