// Every overload at every level, against the definition and against native Gecode.
#include "model.hh"

#include <ergon/gecode.hh>

#include <gecode/search.hh>
#include <gtest/gtest.h>

#include <map>
#include <numeric>
#include <typeinfo>

namespace Reference {

void PrintTo(const Overload &overload, std::ostream *out) {
  *out << overload.name();
}

namespace {

using namespace Gecode;
using Item = Model::Item;
using Role = std::size_t Item::*;

enum class Library { gecode, ergon };

IntPropLevel level_of(const Model &model) {
  const IntPropLevel strengths[] = {IPL_DEF, IPL_BASIC, IPL_ADVANCED, IPL_BASIC_ADVANCED};
  const IntPropLevel consistencies[] = {IPL_DEF, IPL_VAL, IPL_BND, IPL_DOM};
  return static_cast<IntPropLevel>(strengths[model.level.strength] |
                                   consistencies[model.level.consistency]);
}

class Posted : public Space {
public:
  Posted(const Model &model, Library library)
      : x(*this, static_cast<int>(model.variables.size())), model_(model), library_(library) {
    for (int v = 0; v < x.size(); v++)
      x[v] = IntVar(*this, IntSet(IntArgs(model.variables[static_cast<std::size_t>(v)])));
    if (model.overload.form == Form::interval)
      post_intervals();
    else
      post_arrays();
  }
  Posted(Posted &other) : Space(other), model_(other.model_), library_(other.library_) {
    x.update(*this, other.x);
  }
  Space *copy() override { return new Posted(*this); }

  IntVar at(std::size_t variable) const { return x[static_cast<int>(variable)]; }

  /// Presence first, as intervals ask; then in an order that the seed picks.
  void branch_on_all(unsigned seed) {
    if (model_.overload.form == Form::interval)
      branch(*this, variables(&Item::presence), INT_VAR_NONE(), INT_VAL_MAX());
    const IntValBranch values[] = {INT_VAL_MIN(), INT_VAL_MAX(), INT_VAL_RND(Rnd(seed)),
                                   INT_VALUES_MAX()};
    const IntVarBranch order[] = {INT_VAR_NONE(), INT_VAR_SIZE_MAX(), INT_VAR_MAX_MAX()};
    branch(*this, x, order[seed % 3], values[seed % 4]);
  }

  IntVarArray x;

private:
  IntVarArgs variables(Role role) const {
    IntVarArgs all;
    for (const Item &item : model_.items)
      all << at(item.*role);
    return all;
  }

  /// Calls `next` with the argument as variables or as constants.
  template <class Next>
  void either(bool variable, Role role, Next next) {
    IntArgs constants;
    for (const Item &item : model_.items)
      constants << model_.variables[item.*role][0];
    variable ? next(variables(role)) : next(constants);
  }

  Ergon::Options options() const {
    Ergon::Options chosen(level_of(model_));
    return model_.zero_duration_free ? chosen.zero_duration(Ergon::ZeroDuration::free) : chosen;
  }

  template <class... Arguments>
  void post_unary(const Arguments &...arguments) {
    if constexpr (!(std::is_same_v<Arguments, Ergon::IntervalArgs> || ...))
      if (library_ == Library::gecode)
        return Gecode::unary(*this, arguments..., level_of(model_));
    Ergon::unary(*this, arguments..., options());
  }

  template <bool in_gecode, class... Arguments>
  void post_cumulative(const Arguments &...arguments) {
    const auto with = [&](auto capacity) {
      if constexpr (in_gecode)
        if (library_ == Library::gecode)
          return Gecode::cumulative(*this, capacity, arguments..., level_of(model_));
      Ergon::cumulative(*this, capacity, arguments..., options());
    };
    if (model_.overload.variable_resource)
      with(at(model_.capacity));
    else
      with(model_.variables[model_.capacity][0]);
  }

  template <class... Times>
  void post_tasks(const Times &...times) {
    const bool optional = model_.overload.optional;
    BoolVarArgs m;
    std::map<std::size_t, BoolVar> booleans;
    for (const Item &item : model_.items) {
      const IntVar presence = at(item.presence);
      const auto [entry, added] =
          booleans.try_emplace(item.presence, *this, presence.min(), presence.max());
      if (added)
        channel(*this, entry->second, presence);
      m << entry->second;
    }
    if (model_.overload.constraint == Constraint::unary)
      return optional ? post_unary(times..., m) : post_unary(times...);
    either(model_.overload.variable_demands, &Item::demand, [&](const auto &u) {
      constexpr bool constant = std::is_same_v<decltype(u), const IntArgs &>;
      if constexpr (constant || !(std::is_same_v<Times, TaskTypeArgs> || ...))
        optional ? post_cumulative<constant>(times..., u, m)
                 : post_cumulative<constant>(times..., u);
    });
  }

  void post_typed() {
    TaskTypeArgs t;
    IntVarArgs flex;
    IntArgs fix;
    for (const Item &item : model_.items) {
      const auto type = static_cast<int>(item.fixed);
      const TaskType types[] = {TT_FIXP, TT_FIXS, TT_FIXE};
      const std::size_t fixed[] = {item.duration, item.start, item.end};
      t << types[type];
      flex << at(item.fixed == Model::Fixed::start ? item.end : item.start);
      fix << model_.variables[fixed[type]][0];
    }
    post_tasks(t, flex, fix);
  }

  void post_cumulatives(const IntVarArgs &s, const IntVarArgs &e) {
    const IntArgs c(model_.limits);
    either(model_.overload.variable_resource, &Item::machine, [&](const auto &machine) {
      either(model_.overload.form == Form::flexible, &Item::duration, [&](const auto &p) {
        either(model_.overload.variable_demands, &Item::demand, [&](const auto &u) {
          if (library_ == Library::gecode)
            Gecode::cumulatives(*this, machine, s, p, e, u, c, model_.at_most, level_of(model_));
          else
            Ergon::cumulatives(*this, machine, s, p, e, u, c, model_.at_most, level_of(model_));
        });
      });
    });
  }

  void post_arrays() {
    const IntVarArgs s = variables(&Item::start);
    const IntVarArgs e = variables(&Item::end);
    if (model_.overload.constraint == Constraint::cumulatives)
      post_cumulatives(s, e);
    else if (model_.overload.form == Form::typed)
      post_typed();
    else
      either(model_.overload.form == Form::flexible, &Item::duration, [&](const auto &p) {
        if constexpr (std::is_same_v<decltype(p), const IntArgs &>)
          post_tasks(s, p);
        else
          post_tasks(s, p, e);
      });
    if (model_.overload.has_end_variables())
      for (const Item &item : model_.items)
        linear(*this, IntArgs({1, 1, -1}),
               IntVarArgs({at(item.start), at(item.duration), at(item.end)}), IRT_EQ, 0);
  }

  /// An interval's variables take the place of the model's, whose ranges it is made from.
  void post_intervals() {
    Ergon::IntervalArgs tasks;
    for (const Item &item : model_.items) {
      const auto presence =
          at(item.presence).min() == 1 ? Ergon::Presence::required : Ergon::Presence::optional;
      const Ergon::Interval task(*this, at(item.start).min(), at(item.end).max(),
                                 at(item.duration).min(), at(item.duration).max(), presence);
      channel(*this, task.present(), at(item.presence));
      for (const auto &[own, variable] : {std::pair{task.start(), item.start},
                                          {task.duration(), item.duration},
                                          {task.end(), item.end}}) {
        BoolVar allowed(*this, 0, 1);
        dom(*this, own, IntSet(IntArgs(model_.variables[variable])), allowed);
        rel(*this, task.present(), IRT_LQ, allowed);
        if (!failed())
          x[static_cast<int>(variable)] = own;
      }
      tasks.push_back(task);
    }
    if (model_.overload.constraint == Constraint::unary)
      post_unary(tasks);
    else
      either(model_.overload.variable_demands, &Item::demand,
             [&](const auto &u) { post_cumulative<false>(tasks, u); });
  }

  const Model &model_;
  Library library_;
};

/// What a library makes of a model.
struct Answer {
  std::string exception;
  std::unique_ptr<Posted> root;
  std::vector<Assignment> solutions;
  bool subsumed = true;
};

Answer answer(const Model &model, Library library) {
  Answer result;
  try {
    result.root = std::make_unique<Posted>(model, library);
  } catch (const Exception &error) {
    result.exception = typeid(error).name();
    return result;
  }
  if (result.root->status() == SS_FAILED)
    return result;
  const auto seed = static_cast<unsigned>(model.variables.size() + model.level.strength);
  const std::unique_ptr<Posted> start(static_cast<Posted *>(result.root->clone()));
  start->branch_on_all(seed);
  Search::Options search;
  search.c_d = 1 + seed % 5;
  DFS<Posted> engine(start.get(), search);
  while (const std::unique_ptr<Posted> solution{engine.next()}) {
    Assignment values;
    for (const IntVar &variable : solution->x)
      values.push_back(variable.val());
    result.solutions.push_back(model.canonical(values));
    result.subsumed = result.subsumed && PropagatorGroup::all.size(*solution) == 0;
  }
  std::sort(result.solutions.begin(), result.solutions.end());
  return result;
}

std::string difference(const std::vector<Assignment> &found, const std::vector<Assignment> &right) {
  const auto [extra, missing] =
      std::mismatch(found.begin(), found.end(), right.begin(), right.end());
  if (extra != found.end() && (missing == right.end() || *extra < *missing))
    return "A wrong or repeated solution: " + describe(*extra);
  return missing != right.end() ? "A lost solution: " + describe(*missing) : "";
}

/// Where Ergon's propagated space allows more than Gecode's: bounds, or with IPL_DOM any start.
std::string looser(const Model &model, const Posted &ours, const Posted &native) {
  if (ours.failed() || native.failed())
    return ours.failed() ? "" : "Only Gecode fails without search.";
  const bool inner = vbd(level_of(model)) == IPL_DOM && model.overload.form == Form::fixed &&
                     model.overload.constraint != Constraint::cumulatives;
  for (int v = 0; v < ours.x.size(); v++)
    for (IntVarValues value(ours.x[v]); value(); ++value)
      if (value.val() < native.x[v].min() || value.val() > native.x[v].max() ||
          (inner && !native.x[v].in(value.val())))
        return "Only Gecode removes " + std::to_string(value.val()) + " from x" + std::to_string(v);
  return {};
}

bool comparable(const Model &model) {
  return model.overload.in_gecode() && !model.zero_duration_free;
}

struct Verdict {
  std::string fault;        ///< Ergon's
  std::string native_fault; ///< Gecode's own
  bool solvable = false;
};

Verdict judge(const Model &model) {
  const Answer ours = answer(model, Library::ergon);
  Answer native;
  if (model.overload.in_gecode())
    native = answer(model, Library::gecode);
  // Only Gecode looks at the limits again if removing negative durations has fixed them all.
  const bool negative = std::any_of(model.items.begin(), model.items.end(), [&](const Item &item) {
    return model.variables[item.duration].front() < 0;
  });
  if (negative && ours.root)
    native.exception.clear();
  // Ergon takes repeated starts too. Where Gecode has no say, it may refuse values past the limits.
  if (!model.overload.in_gecode() || native.exception == typeid(Int::ArgumentSame).name())
    native.exception = model.out_of_limits() && !ours.root ? typeid(Int::OutOfLimits).name() : "";
  if (ours.exception != native.exception)
    return {"Ergon throws '" + ours.exception + "', Gecode '" + native.exception + "'", {}};
  if (!ours.root)
    return {};
  const std::vector<Assignment> right = model.falls_back() ? native.solutions : solutions(model);
  Verdict verdict{difference(ours.solutions, right), {}, !right.empty()};
  if (verdict.fault.empty() && !ours.subsumed && !model.falls_back())
    verdict.fault = "A propagator outlives a solution.";
  if (!verdict.fault.empty() || !native.root || !comparable(model))
    return verdict;
  verdict.native_fault = difference(native.solutions, right);
  if (verdict.native_fault.empty() && !model.overflows_energies())
    verdict.fault = looser(model, *ours.root, *native.root);
  return verdict;
}

/// The complaint about the smallest model found that has one of the same kind.
std::string explain(const Model &model, std::string Verdict::*complaint) {
  const std::string kind = (judge(model).*complaint).substr(0, 6);
  const Model small =
      shrunk(model, [&](const Model &m) { return (judge(m).*complaint).substr(0, 6) == kind; });
  return describe(small) + judge(small).*complaint;
}

class EachOverload : public testing::TestWithParam<Overload> {
protected:
  Dice dice{[] {
    const std::string name = GetParam().name();
    return std::accumulate(name.begin(), name.end(), std::uint64_t{0},
                           [](std::uint64_t seed, char letter) { return 31 * seed + letter; });
  }()};
};

TEST_P(EachOverload, HasTheRightSolutionsAndAtLeastGecodesBounds) {
  const long count = std::max(cases(500), 150L); // enough to have models of both kinds
  long solvable = 0;
  long native_faults = 0;
  for (long left = count; left > 0; left--) {
    const Model model = small_model(dice, GetParam());
    const Verdict verdict = judge(model);
    ASSERT_TRUE(verdict.fault.empty()) << explain(model, &Verdict::fault);
    solvable += verdict.solvable ? 1 : 0;
    if (!verdict.native_fault.empty() && native_faults++ == 0)
      RecordProperty("native_fault", explain(model, &Verdict::native_fault));
  }
  RecordProperty("native_faults", std::to_string(native_faults));
  EXPECT_GT(solvable, count / 5);
  EXPECT_LT(solvable, count);
}

/// Narrows variables at random towards the planted solution, in Ergon's space and in Gecode's.
std::string dive(Dice &dice, const Model &model, const Assignment &planted) {
  auto ours = std::make_unique<Posted>(model, Library::ergon);
  const auto native =
      comparable(model) ? std::make_unique<Posted>(model, Library::gecode) : nullptr;
  while (ours->status() != SS_FAILED) {
    for (std::size_t v = 0; v < planted.size(); v++)
      if (!ours->at(v).in(planted[v]))
        return "The planted value of x" + std::to_string(v) + " was lost.";
    if (native && native->status() != SS_FAILED)
      if (const std::string complaint = looser(model, *ours, *native); !complaint.empty())
        return complaint;
    if (ours->x.assigned())
      return {};
    ours.reset(static_cast<Posted *>(ours->clone()));
    std::size_t v = dice.index(planted.size());
    while (ours->at(v).assigned())
      v = (v + 1) % planted.size();
    // Cutting an optional interval's times is for Ergon alone.
    for (const Item &item : model.items)
      if (model.overload.form == Form::interval && v >= item.start && v <= item.end)
        rel(*ours, ours->at(item.presence), IRT_EQ, 1);
    const IntRelType relations[] = {IRT_EQ, IRT_LQ, IRT_GQ};
    const IntRelType relation = relations[dice.index(3)];
    for (Posted *space : {ours.get(), native.get()})
      if (space != nullptr)
        rel(*space, space->at(v), relation, planted[v]);
  }
  return "The planted solution was lost.";
}

TEST_P(EachOverload, KeepsAPlantedScheduleAllTheWayDown) {
  for (long left = cases(20); left > 0; left--) {
    Assignment planted;
    const Model model = planted_model(dice, GetParam(), planted);
    const std::string complaint = dive(dice, model, planted);
    ASSERT_TRUE(complaint.empty()) << describe(model) << describe(planted) << "\n" << complaint;
  }
}

INSTANTIATE_TEST_SUITE_P(Differential, EachOverload, testing::ValuesIn(overloads()),
                         [](const auto &instance) { return instance.param.name(); });

} // namespace
} // namespace Reference
