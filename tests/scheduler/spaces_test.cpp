// Ergon::Scheduler against Gecode's own search and propagators, on tiny random spaces.
#include "reference/generator.hh"

#include <ergon/gecode.hh>

#include <gecode/minimodel.hh>
#include <gecode/set.hh>
#include <gtest/gtest.h>

#include <array>

namespace {

using namespace Gecode;
using Reference::cases;
using Reference::Dice;

enum class Branching { complete, deferred, partial, assigning, none };

/// The same recipe gives the same variables and solutions, whatever is set after the seed.
struct Recipe {
  std::uint64_t seed = 0;
  bool native = true; ///< Gecode's resources, where it has them
  Branching branching = Branching::complete;
  std::vector<int> target{}; ///< if there is one, the cost is the distance from it
};

class Poster {
public:
  Poster(Space &home, const Recipe &recipe)
      : home_(home), dice_(recipe.seed), native_(recipe.native) {
    const int kind = dice_.integer(0, 3);
    if (kind == 1 || kind == 2)
      add_tasks();
    if (kind == 3)
      add_intervals();
    const int scale = kind == 0 && dice_.one_in(6) ? 400'000'000 : 1; // for the 64-bit sums
    while (xs_.size() < 5)
      new_int(dice_.one_in(2) ? 0 : -2, dice_.integer(1, 4), dice_.one_in(2) ? scale : 1);
    while (bs_.size() < 6)
      new_bool();
    for (int k = dice_.integer(kind == 0 ? 1 : 0, 3); k > 0; k--) {
      add_side_constraint();
      // A propagator that has run may have been rewritten, or have dropped variables.
      if (dice_.one_in(4))
        rel(home_, boolean(), IRT_EQ, dice_.integer(0, 1));
      if (dice_.one_in(4))
        rel(home_, x(), relation(), dice_.integer(0, 2));
      if (dice_.one_in(4))
        (void)home_.status();
    }
    if (dice_.one_in(2)) // a long horizon has the space read before it is propagated
      rel(home_, IntVar(home_, 0, 100'000), IRT_LE, IntVar(home_, 0, 100'000));
    cost = scale == 1 ? new_cost() : x();
  }

  IntVarArgs shown() const { return xs_; }
  BoolVarArgs shown_bools() const { return bs_; }

  IntVarArgs ints; ///< these and the Booleans decide all other variables
  BoolVarArgs bools;
  IntVar cost;
  std::string story; ///< the kinds of its side constraints

private:
  IntVar new_int(int min, int max, int step = 1) {
    IntArgs values;
    for (int value = min; value <= max; value++)
      if (value == min || !dice_.one_in(10))
        values << value * step;
    ints << IntVar(home_, IntSet(values));
    xs_ << ints[ints.size() - 1];
    return ints[ints.size() - 1];
  }

  BoolVar new_bool() {
    bools << BoolVar(home_, 0, 1);
    bs_ << bools[bools.size() - 1];
    return bools[bools.size() - 1];
  }

  template <class Args>
  Args some(const Args &pool, int count) {
    Args all = pool;
    for (int k = 0; k < count; k++)
      std::swap(all[k], all[dice_.integer(k, all.size() - 1)]);
    return all.slice(0, 1, count);
  }
  IntVar x() { return some(xs_, 1)[0]; }
  BoolVar boolean() { return some(bs_, 1)[0]; }
  IntRelType relation() { return static_cast<IntRelType>(dice_.integer(IRT_EQ, IRT_GR)); }

  IntArgs numbers(int count, int min, int max) {
    IntArgs drawn(count);
    for (int &number : drawn)
      number = dice_.integer(min, max);
    return drawn;
  }

  void add_tasks() {
    const int n = dice_.integer(2, 4), horizon = dice_.integer(3, 7);
    const bool elastic = dice_.one_in(3), optional = dice_.one_in(3);
    const IntArgs lengths = numbers(n, dice_.one_in(4) ? 0 : 1, 3), demands = numbers(n, 1, 2);
    IntVarArgs starts, durations;
    BoolVarArgs present;
    for (int i = 0; i < n; i++) {
      starts << new_int(dice_.integer(-1, 1), horizon);
      durations << (elastic ? new_int(lengths[i], lengths[i] + 1)
                            : IntVar(home_, lengths[i], lengths[i]));
      ends_ << expr(home_, starts[i] + durations[i]);
      present << (optional ? new_bool() : BoolVar(home_, 1, 1));
    }
    const IntVar capacity = dice_.one_in(3) ? new_int(2, 4) : IntVar(home_, 3, 3);
    const auto post = [&](bool on_machine, const auto &...arguments) {
      if (on_machine && native_)
        Gecode::unary(home_, arguments..., present);
      else if (on_machine)
        Ergon::unary(home_, arguments..., present);
      else if (native_)
        Gecode::cumulative(home_, capacity, arguments..., demands, present);
      else
        Ergon::cumulative(home_, capacity, arguments..., demands, present);
    };
    native_ |= dice_.one_in(6); // the scheduler must also cope with Gecode's own
    if (elastic)
      post(dice_.one_in(2), starts, durations, ends_);
    else
      post(dice_.one_in(2), starts, lengths);
    for (int k = dice_.integer(0, 2); k > 0; k--) {
      const int before = dice_.integer(0, n - 1), after = (before + dice_.integer(1, n - 1)) % n;
      rel(home_, ends_[before] + dice_.integer(-4, 1) <= starts[after]);
    }
  }

  /// The times of an optional interval mean nothing while it is absent, so only Ergon's calls and
  /// `end_or` get them.
  void add_intervals() {
    using Ergon::Interval;
    const auto interval = [&](bool optional) {
      const int shortest = dice_.integer(dice_.one_in(5) ? 0 : 1, 3),
                longest = shortest + dice_.integer(0, 1);
      const int release = dice_.integer(0, 2), deadline = dice_.integer(5, 8);
      const Interval made(home_, release, deadline, shortest, longest,
                          optional ? Ergon::Presence::optional : Ergon::Presence::required);
      bools << made.present();
      ints << made.start() << made.duration();
      if (optional)
        bs_ << made.present();
      else
        xs_ << made.start();
      return made;
    };
    Ergon::IntervalArgs tasks;
    for (int k = dice_.integer(2, 4); k > 0; k--) {
      tasks.push_back(interval(!dice_.one_in(3)));
      ends_ << Ergon::end_or(home_, tasks.back(), dice_.integer(0, 9));
      xs_ << ends_[ends_.size() - 1];
    }
    const int n = static_cast<int>(tasks.size());
    const Ergon::Breaks breaks({2, 5}, {3, 6});
    for (int k = dice_.integer(1, 5); k > 0; k--) {
      const int first = dice_.integer(0, n - 1), lag = dice_.integer(-2, 2),
                kind = dice_.integer(0, 11);
      const Interval &a = tasks[first], &b = tasks[(first + 1) % n];
      const IntArgs sizes = numbers(n, 0, 2), changes = numbers(n, -2, 0), gaps = numbers(9, 0, 2);
      story += " interval " + std::to_string(kind);
      switch (kind) {
      case 0:
        Ergon::unary(home_, tasks);
        break;
      case 1:
        Ergon::cumulative(home_, 2, tasks, sizes);
        break;
      case 2:
        Ergon::end_before_start(home_, a, b, lag);
        break;
      case 3:
        Ergon::start_at_end(home_, a, b, lag);
        break;
      case 4:
        Ergon::start_before_start(home_, a, b, lag);
        break;
      case 5:
        Ergon::disjunctive_setup(home_, tasks, sizes, gaps);
        break;
      case 6:
        Ergon::calendar(home_, a, sizes[0] + 1, breaks);
        break;
      case 7:
        Ergon::avoid_breaks(home_, tasks, breaks);
        break;
      case 8:
        Ergon::reservoir(home_, tasks, sizes, changes, 0, 2);
        break;
      case 9:
        Ergon::cumulative_steps(home_, tasks, sizes, {0, 3, 5}, {2, 1, 3});
        break;
      case 10:
        Ergon::span(home_, a, {b, interval(true)});
        break;
      default:
        Ergon::alternative(home_, a, {interval(true), interval(true)});
      }
    }
  }

  void add_side_constraint() {
    const int kind = dice_.integer(0, 57), n = dice_.integer(1, 4), c = dice_.integer(-1, 3);
    const IntVarArgs v = some(xs_, 5), few = IntVarArgs(v).slice(0, 1, n);
    const BoolVarArgs b = some(bs_, 6), flags = BoolVarArgs(b).slice(0, 1, n + 1);
    const Reify r(b[5], static_cast<ReifyMode>(dice_.integer(RM_EQV, RM_PMI)));
    const IntRelType irt = relation();
    const IntPropLevel level = std::array{IPL_VAL, IPL_BND, IPL_DOM}[dice_.index(3)];
    const auto op = static_cast<BoolOpType>(dice_.integer(BOT_AND, BOT_XOR));
    const int reach = dice_.one_in(2) ? 1 : 3;
    const IntArgs a = numbers(n, -reach, reach), weights = numbers(flags.size(), -reach, reach);
    const IntArgs table = numbers(4, -1, std::array{3, 200, 40'000}[dice_.index(3)]);
    const IntSet set(numbers(3, -1, 4));
    const auto last_two = [](auto all) { return all.slice(3, 1, 2); };
    const auto first_two = [](auto all) { return all.slice(0, 1, 2); };
    story += ' ' + std::to_string(kind);
    const bool is_small = std::all_of(
        v.begin(), v.end(), [](const IntVar &each) { return each.min() > -99 && each.max() < 99; });
    switch (is_small ? kind : kind % 12) {
    case 0:
      return rel(home_, v[0], irt, v[1], level);
    case 1:
      return rel(home_, v[0], irt, v[1], r, level);
    case 2:
      return rel(home_, v[0], irt, c, r, level);
    case 3:
      return rel(home_, few + v[4], irt, level);
    case 4:
    case 5:
      return linear(home_, a, few, irt, c, level);
    case 6:
    case 7:
      return linear(home_, a, few, irt, c, r, level);
    case 8:
      return linear(home_, a, few, irt, v[4], r, level);
    case 9:
      return dom(home_, v[0], set, r);
    case 10:
      return dom(home_, v[0], c, c + n, r);
    case 11:
      return rel(home_, first_two(v), irt, last_two(v), level);
    case 12:
      return linear(home_, weights, flags, irt, c);
    case 13:
      return linear(home_, weights, flags, irt, c, r);
    case 14:
      return linear(home_, weights, flags, irt, v[0]);
    case 15:
      return linear(home_, weights, flags, irt, v[0], r);
    case 16:
      return linear(home_, flags, irt, c);
    case 17:
      return linear(home_, flags, irt, c, r);
    case 18:
      return linear(home_, flags, irt, v[0]);
    case 19:
      return rel(home_, b[0], irt, b[1]);
    case 20:
      return rel(home_, b[0], irt, b[1], r);
    case 21:
      return rel(home_, flags, irt);
    case 22:
      return rel(home_, first_two(b), irt, last_two(b));
    case 23:
      return rel(home_, b[0], op, b[1], b[2]);
    case 24:
      return rel(home_, op, flags, b[5]);
    case 25:
      return rel(home_, op, flags, c & 1);
    case 26:
      return clause(home_, c < 1 ? BOT_AND : BOT_OR, first_two(b), last_two(b), b[5]);
    case 27:
      return clause(home_, c < 1 ? BOT_AND : BOT_OR, flags, BoolVarArgs({b[5]}), n & 1);
    case 28:
      return ite(home_, b[0], v[0], v[1], v[2], level);
    case 29:
      return ite(home_, b[0], b[1], b[2], b[3]);
    case 30:
      return channel(home_, b[0], v[0]);
    case 31:
      return channel(home_, flags, v[0], c - 1);
    case 32:
      return max(home_, few, v[4], level);
    case 33:
      return min(home_, few, v[4], level);
    case 34:
      return abs(home_, v[0], v[1], level);
    case 35:
      return mult(home_, v[0], v[1], v[c < 0 ? 0 : 2], level);
    case 36:
      return div(home_, v[0], c < 2 ? v[1] : IntVar(home_, c, c), v[2]);
    case 37:
      return mod(home_, v[0], c < 2 ? v[1] : IntVar(home_, c, c), v[2]);
    case 38:
      return sqr(home_, v[0], v[1], level);
    case 39:
      return rel(home_, expr(home_, element(table, v[0]) / (1 + table[0] * table[0] % 7)) <=
                            v[1] + table[1]);
    case 40:
      return element(home_, numbers(4, 0, 1), v[0], b[0]);
    case 41:
      return element(home_, first_two(v) + v[2], v[3], v[4], level);
    case 42:
      return element(home_, first_two(v) + v[2], v[3], c, level);
    case 43:
      return element(home_, flags, v[0], b[5], level);
    case 44:
      return distinct(home_, few, level);
    case 45:
      return distinct(home_, a, few, level);
    case 46:
      return count(home_, few, c, irt, dice_.integer(0, 2));
    case 47:
      return count(home_, few, c, irt, v[4], level);
    case 48:
      return count(home_, few, a, irt, v[4], level);
    case 49:
      return count(home_, first_two(v), v[2], irt, 1, level);
    case 50:
      return nooverlap(home_, first_two(v), {n, 2}, last_two(v), {2, c + 1});
    case 51:
      return extensional(home_, few, rows(n, -1, 3), !dice_.one_in(4));
    case 52:
      return extensional(home_, flags, rows(flags.size(), 0, 1), !dice_.one_in(4));
    case 53:
      return nvalues(home_, few, irt, v[4]);
    case 54:
      return member(home_, few, v[4], r);
    case 55:
      return rel(home_, first_two(v), irt, numbers(2, 0, 3));
    case 56:
      return add_hidden_set(v[0], v[1]);
    default:
      return add_waiting(v[0], v[1], irt);
    }
  }

  TupleSet rows(int arity, int min, int max) {
    TupleSet made(arity);
    for (int k = dice_.integer(2, 12); k > 0; k--)
      made.add(numbers(arity, min, max));
    made.finalize();
    return made;
  }

  void add_hidden_set(const IntVar &size, const IntVar &sum) {
    const SetVar set(home_, IntSet::empty, IntSet(0, 2));
    channel(home_, BoolVarArgs({new_bool(), new_bool(), new_bool()}), set);
    cardinality(home_, set, size);
    weights(home_, IntArgs({0, 1, 2}), IntArgs({2, -1, 3}), set, sum);
  }

  /// A constraint that is posted only once its first variable is fixed.
  void add_waiting(const IntVar &first, const IntVar &second, IntRelType irt);

  IntVar new_cost() {
    const int kind = dice_.integer(ends_.size() > 0 ? 0 : 3, 5);
    if (kind <= 1)
      return expr(home_, max(ends_));
    if (kind == 3)
      return x();
    LinIntExpr sum = 0;
    for (const IntVar &end : ends_)
      sum = sum + (kind == 2 ? 2 : 1) * abs(end - dice_.integer(0, 6));
    for (const IntVar &each : xs_)
      sum = sum + dice_.integer(-2, 2) * each;
    for (const BoolVar &each : bs_)
      sum = sum + dice_.integer(-3, 3) * each;
    return expr(home_, sum);
  }

  Space &home_;
  Dice dice_;
  bool native_;
  IntVarArgs xs_, ends_; ///< the variables that any constraint may have, and the tasks' ends
  BoolVarArgs bs_;
};

/// Two solutions are the same if they agree on `shown`.
class Drawn : public Space {
public:
  explicit Drawn(const Recipe &recipe) {
    Poster poster(*this, recipe);
    story = poster.story;
    IntVarArgs all = poster.shown();
    for (const BoolVar &each : poster.shown_bools())
      all << channel(*this, each);
    shown = IntVarArray(*this, all);
    ints = IntVarArray(*this, poster.ints);
    bools = BoolVarArray(*this, poster.bools);
    cost = poster.cost;
    if (!recipe.target.empty()) {
      BoolVarArgs misses;
      for (int k = 0; k < shown.size(); k++)
        misses << expr(*this, shown[k] != recipe.target[k]);
      cost = expr(*this, sum(misses));
    }
    if (recipe.branching == Branching::complete)
      branch_on_all();
    if (recipe.branching == Branching::deferred)
      branch(*this, [](Space &home) { static_cast<Drawn &>(home).branch_on_all(); });
    if (recipe.branching == Branching::partial)
      branch(*this, shown[0], INT_VAL_MAX());
    if (recipe.branching == Branching::assigning)
      assign(*this, shown, INT_ASSIGN_MAX());
  }

  Drawn(Drawn &other) : Space(other) {
    shown.update(*this, other.shown);
    ints.update(*this, other.ints);
    bools.update(*this, other.bools);
    cost.update(*this, other.cost);
  }

  Space *copy() override { return new Drawn(*this); }

  void branch_on_all() {
    branch(*this, bools, BOOL_VAR_NONE(), BOOL_VAL_MAX());
    branch(*this, ints, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
  }

  IntVarArray shown, ints;
  BoolVarArray bools;
  IntVar cost;
  std::string story;
};

void Poster::add_waiting(const IntVar &first, const IntVar &second, IntRelType irt) {
  const auto place_of = [&](const IntVar &wanted) {
    int place = 0;
    while (xs_[place].varimp() != wanted.varimp())
      place++;
    return place;
  };
  // It waits for a new variable, so that it cannot run before the space has its arrays.
  const IntVar trigger(home_, 0, 1);
  ints << trigger;
  wait(home_, trigger, [irt, a = place_of(first), b = place_of(second)](Space &home) {
    const IntVarArray &shown = static_cast<Drawn &>(home).shown;
    rel(home, shown[a], irt, shown[b]);
  });
}

using OwnedDrawn = std::unique_ptr<Drawn>;

/// Gecode's first solution, or null. Nothing if that takes too long.
std::optional<OwnedDrawn> first_solution(Drawn &space) {
  Search::NodeStop stop(5000);
  Search::Options options;
  options.stop = &stop;
  DFS<Drawn> search(&space, options);
  OwnedDrawn found(search.next());
  return search.stopped() ? std::nullopt : std::optional(std::move(found));
}

/// With the cost as the first decision, the first solution is a best one.
std::optional<OwnedDrawn> best_solution(Recipe recipe, bool maximizes) {
  recipe.branching = Branching::none;
  Drawn space(recipe);
  branch(space, space.cost, maximizes ? INT_VAL_SPLIT_MAX() : INT_VAL_SPLIT_MIN());
  space.branch_on_all();
  return first_solution(space);
}

/// The values of some solution, which a wrong reading would be free to lose.
std::vector<int> random_solution(Recipe recipe) {
  recipe.branching = Branching::none;
  Drawn space(recipe);
  const Rnd random(static_cast<unsigned>(recipe.seed));
  branch(space, space.bools, BOOL_VAR_RND(random), BOOL_VAL_RND(random));
  branch(space, space.ints, INT_VAR_RND(random), INT_VAL_RND(random));
  std::vector<int> values;
  if (const std::optional<OwnedDrawn> found = first_solution(space); found && *found)
    for (const IntVar &each : (*found)->shown)
      values.push_back(each.min());
  return values;
}

bool gecode_accepts(const Recipe &recipe, const Drawn &solution) {
  Drawn space(recipe);
  for (int k = 0; k < space.shown.size(); k++)
    if (solution.shown[k].assigned())
      rel(space, space.shown[k], IRT_EQ, solution.shown[k].val());
  rel(space, space.cost, IRT_EQ, solution.cost.val());
  const std::optional<OwnedDrawn> found = first_solution(space);
  return !found || *found != nullptr;
}

bool has_black_box(const Recipe &recipe) {
  Drawn space(recipe);
  const std::string report = Ergon::Scheduler<Drawn>(&space).report();
  return report.find("black box") != std::string::npos &&
         report.find(" 0 run as") == std::string::npos;
}

/// False if the case is too hard for the plain search.
bool compare(std::uint64_t seed, int threads) {
  Dice dice(~seed);
  Recipe plain{seed};
  if (dice.one_in(2))
    plain.target = random_solution(plain);
  const bool maximizes = plain.target.empty() && dice.one_in(3);
  const std::optional<OwnedDrawn> best = best_solution(plain, maximizes);
  if (!best)
    return false;

  // Variables that only a black box has are left to the model's branchers, as under any engine.
  Recipe ours = plain;
  ours.native = false;
  ours.branching = static_cast<Branching>(dice.one_in(2) ? 0 : dice.integer(1, 4));
  if (ours.branching > Branching::deferred && has_black_box(ours))
    ours.branching = Branching::deferred;
  OwnedDrawn space = std::make_unique<Drawn>(ours);
  SCOPED_TRACE("seed " + std::to_string(seed) + ", kinds" + space->story);
  if (dice.one_in(3) && space->status() != SS_FAILED) // cloning rewrites some propagators
    space.reset(static_cast<Drawn *>(space->clone()));
  Search::NodeStop stop(100'000);
  Search::Options options;
  options.stop = &stop;
  options.threads = threads;
  Ergon::Scheduler<Drawn> engine(space.get(), Ergon::Objective{space->cost, maximizes}, options);
  engine.seed(dice.integer(0, 9));

  const long long sign = maximizes ? -1 : 1, none = Int::Limits::infinity;
  const long long optimum = *best ? sign * (*best)->cost.val() : none;
  long long last = none;
  EXPECT_LE(sign * engine.bound(), optimum);
  while (const OwnedDrawn better{engine.next()}) {
    EXPECT_LT(sign * better->cost.val(), last);
    EXPECT_TRUE(gecode_accepts(plain, *better)) << better->shown;
    EXPECT_LE(sign * engine.bound(), optimum);
    last = sign * better->cost.val();
  }
  // Such branchers prove nothing, and what only they refute is refuted one assignment at a time.
  if (engine.stopped() && ours.branching == Branching::deferred)
    return false;
  EXPECT_FALSE(engine.stopped());
  EXPECT_EQ(last, optimum);
  EXPECT_EQ(sign * engine.bound(), optimum);
  return true;
}

void compare_many(long count, std::uint64_t first, int threads) {
  long compared = 0;
  for (long k = 0; k < count && !testing::Test::HasFailure(); k++)
    compared += compare(first + k, threads) ? 1 : 0;
  EXPECT_GT(compared, count * 3 / 4);
}

TEST(RandomSpaces, HaveGecodesOptimum) {
  compare_many(cases(3000), 0, 1);
}

TEST(RandomSpaces, HaveItOnThreads) {
  compare_many(cases(200), 1'000'000, 3);
}

} // namespace
