// Every overload at every level, against the definition, native Gecode and Gecode's contracts.
#include "described.hh"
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

/// The board's integers are the model's variables, and its Booleans say which tasks are present.
class Posted : public Board {
public:
  /// The variables, without the resource.
  explicit Posted(const Model &model) : model_(model) {
    for (const Domain &domain : model.variables)
      integers.emplace_back(*this, IntSet(IntArgs(domain)));
    if (model.overload.form == Form::interval)
      add_intervals();
    else
      add_presence();
  }
  /// The links come last, because they may cut the values for which posting has to throw.
  Posted(const Model &model, Library library) : Posted(model) {
    library_ = library;
    post(*this);
    add_links();
  }
  Posted(Posted &other) : Board(other), model_(other.model_), library_(other.library_) {}
  Space *copy() override { return new Posted(*this); }

  IntVar at(std::size_t variable) const { return integers[variable]; }

  void post(const Home &home) {
    const IntVarArgs s = variables(&Item::start), e = variables(&Item::end);
    if (model_.overload.form == Form::interval)
      post_intervals(home);
    else if (model_.overload.constraint == Constraint::cumulatives)
      post_cumulatives(home, s, e);
    else if (model_.overload.form == Form::typed)
      post_typed(home);
    else
      either(model_.overload.form == Form::flexible, &Item::duration, [&](const auto &p) {
        if constexpr (std::is_same_v<decltype(p), const IntArgs &>)
          post_tasks(home, s, p);
        else
          post_tasks(home, s, p, e);
      });
  }

  void add_links() {
    if (model_.overload.has_end_variables() && model_.overload.form != Form::interval)
      for (const Item &item : model_.items)
        linear(*this, IntArgs({1, 1, -1}),
               IntVarArgs({at(item.start), at(item.duration), at(item.end)}), IRT_EQ, 0);
  }

  /// Presence first, as intervals ask; then in an order that the seed picks.
  void branch_on_all(unsigned seed) {
    if (model_.overload.form == Form::interval)
      branch(*this, variables(&Item::presence), INT_VAR_NONE(), INT_VAL_MAX());
    const IntValBranch values[] = {INT_VAL_MIN(), INT_VAL_MAX(), INT_VAL_RND(Rnd(seed)),
                                   INT_VALUES_MAX()};
    const IntVarBranch order[] = {INT_VAR_NONE(), INT_VAR_SIZE_MAX(), INT_VAR_MAX_MAX()};
    branch(*this, IntVarArgs(integers), order[seed % 3], values[seed % 4]);
  }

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
  void post_unary(const Home &home, const Arguments &...arguments) {
    if constexpr (!(std::is_same_v<Arguments, Ergon::IntervalArgs> || ...))
      if (library_ == Library::gecode)
        return Gecode::unary(home, arguments..., level_of(model_));
    Ergon::unary(home, arguments..., options());
  }

  template <bool in_gecode, class... Arguments>
  void post_cumulative(const Home &home, const Arguments &...arguments) {
    const auto with = [&](auto capacity) {
      if constexpr (in_gecode)
        if (library_ == Library::gecode)
          return Gecode::cumulative(home, capacity, arguments..., level_of(model_));
      Ergon::cumulative(home, capacity, arguments..., options());
    };
    if (model_.overload.variable_resource)
      with(at(model_.capacity));
    else
      with(model_.variables[model_.capacity][0]);
  }

  template <class... Times>
  void post_tasks(const Home &home, const Times &...times) {
    const bool optional = model_.overload.optional;
    const BoolVarArgs m(booleans);
    if (model_.overload.constraint == Constraint::unary)
      return optional ? post_unary(home, times..., m) : post_unary(home, times...);
    either(model_.overload.variable_demands, &Item::demand, [&](const auto &u) {
      constexpr bool constant = std::is_same_v<decltype(u), const IntArgs &>;
      if constexpr (constant || !(std::is_same_v<Times, TaskTypeArgs> || ...))
        optional ? post_cumulative<constant>(home, times..., u, m)
                 : post_cumulative<constant>(home, times..., u);
    });
  }

  void post_typed(const Home &home) {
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
    post_tasks(home, t, flex, fix);
  }

  void post_cumulatives(const Home &home, const IntVarArgs &s, const IntVarArgs &e) {
    const IntArgs c(model_.limits);
    either(model_.overload.variable_resource, &Item::machine, [&](const auto &machine) {
      either(model_.overload.form == Form::flexible, &Item::duration, [&](const auto &p) {
        either(model_.overload.variable_demands, &Item::demand, [&](const auto &u) {
          if (library_ == Library::gecode)
            Gecode::cumulatives(home, machine, s, p, e, u, c, model_.at_most, level_of(model_));
          else
            Ergon::cumulatives(home, machine, s, p, e, u, c, model_.at_most, level_of(model_));
        });
      });
    });
  }

  void post_intervals(const Home &home) {
    if (model_.overload.constraint == Constraint::unary)
      post_unary(home, intervals);
    else
      either(model_.overload.variable_demands, &Item::demand,
             [&](const auto &u) { post_cumulative<false>(home, intervals, u); });
  }

  void add_presence() {
    std::map<std::size_t, BoolVar> shared;
    for (const Item &item : model_.items) {
      const IntVar presence = at(item.presence);
      const auto [entry, added] =
          shared.try_emplace(item.presence, *this, presence.min(), presence.max());
      if (added)
        channel(*this, entry->second, presence);
      booleans.push_back(entry->second);
    }
  }

  /// An interval's variables take the place of the model's, whose ranges it is made from.
  void add_intervals() {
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
          integers[variable] = own;
      }
      intervals.push_back(task);
      booleans.push_back(task.present());
    }
  }

  const Model &model_;
  Library library_ = Library::ergon;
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
    for (const IntVar &variable : solution->integers)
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
  for (std::size_t v = 0; v < ours.integers.size(); v++)
    for (IntVarValues value(ours.at(v)); value(); ++value)
      if (value.val() < native.at(v).min() || value.val() > native.at(v).max() ||
          (inner && !native.at(v).in(value.val())))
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
  const std::vector<Assignment> right = solutions(model);
  Verdict verdict{difference(ours.solutions, right), {}, !right.empty()};
  if (verdict.fault.empty() && !ours.subsumed)
    verdict.fault = "A propagator outlives a solution.";
  if (!verdict.fault.empty() || !native.root || !comparable(model))
    return verdict;
  verdict.native_fault = difference(native.solutions, right);
  if (verdict.native_fault.empty() && !model.overflows_energies() &&
      !model.overflows_gecodes_sums())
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
    if (IntVarArgs(ours->integers).assigned())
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

/// Two fixpoints are not unique. Tesch's rule (21) depends on the intervals that it has met on the
/// way, and Gecode's propagator of `cumulatives` leaves holes that Ergon's does not.
Contracts::Subject subject_of(const Model &model) {
  Contracts::Subject subject;
  subject.make = [&model] {
    auto board = std::make_unique<Posted>(model);
    board->add_links();
    return board;
  };
  subject.post = [](const Home &home, Board &board) { static_cast<Posted &>(board).post(home); };
  if (ba(level_of(model)) == IPL_DEF && model.overload.constraint != Constraint::unary)
    subject.strength = Contracts::Strength::varies;
  else if (model.falls_back() ||
           (ba(level_of(model)) != IPL_BASIC && model.overload.constraint != Constraint::unary))
    subject.strength = Contracts::Strength::stable;
  return subject;
}

bool is_accepted(const Model &model) {
  try {
    const Posted posted(model, Library::ergon);
  } catch (const Int::OutOfLimits &) {
    return false;
  }
  return true;
}

bool has_small_values(const Model &model) {
  return std::all_of(model.variables.begin(), model.variables.end(), [](const Domain &domain) {
    return domain.front() > -1000 && domain.back() < 1000;
  });
}

TEST_P(EachOverload, KeepsGecodesContracts) {
  for (long left = cases(40); left > 0; left--) {
    const Model model = small_model(dice, GetParam());
    if (model.out_of_limits() || !is_accepted(model))
      continue;
    const Contracts::Subject subject = subject_of(model);
    ASSERT_EQ(Contracts::check_propagator(subject, dice), "") << describe(model);
    if (has_small_values(model)) {
      ASSERT_EQ(Contracts::check_description(subject, dice), "") << describe(model);
    }
  }
}

TEST_P(EachOverload, KeepsGecodesContractsOnManyTasks) {
  for (long left = cases(3); left > 0; left--) {
    Assignment planted;
    const Model model = planted_model(dice, GetParam(), planted);
    ASSERT_EQ(Contracts::check_fixpoints(subject_of(model), dice), "") << describe(model);
  }
}

INSTANTIATE_TEST_SUITE_P(Differential, EachOverload, testing::ValuesIn(overloads()),
                         [](const auto &instance) { return instance.param.name(); });

} // namespace
} // namespace Reference
