// Each reader says exactly what its propagator does: the model that is read from a small space has
// the solutions that Gecode enumerates. Spaces are read as posted, and after random cuts and
// clones, since propagators rewrite themselves and drop what they have dealt with.
#include "reading/readers.hh"
#include "reading/space.hh"

#include <reference/generator.hh>

#include <gecode/minimodel.hh>
#include <gecode/search.hh>

#include <gtest/gtest.h>

#include <functional>

namespace {

using namespace Gecode;
using Ergon::Reading::Builder;
using Ergon::Reading::Term;
using Ergon::Reading::operator-;
using Assignment = std::vector<int>;

/// A space that makes random variables and arguments.
class Sample : public Space {
public:
  explicit Sample(Reference::Dice &its_dice) : dice(its_dice) {}
  Sample(Sample &other)
      : Space(other), dice(other.dice), ints(other.ints.size()), bools(other.bools.size()) {
    for (std::size_t i = 0; i < ints.size(); i++)
      ints[i].update(*this, other.ints[i]);
    for (std::size_t i = 0; i < bools.size(); i++)
      bools[i].update(*this, other.bools[i]);
  }
  Space *copy() override { return new Sample(*this); }

  int number(int min, int max) { return dice.integer(min, max); }
  IntArgs numbers(int count, int min, int max) {
    IntArgs drawn;
    while (drawn.size() < count)
      drawn << number(min, max);
    return drawn;
  }
  template <class Value>
  Value one_of(std::initializer_list<Value> values) {
    return values.begin()[dice.index(values.size())];
  }
  IntRelType relation() { return one_of({IRT_EQ, IRT_NQ, IRT_LQ, IRT_LE, IRT_GQ, IRT_GR}); }
  BoolOpType operation() { return one_of({BOT_AND, BOT_OR, BOT_IMP, BOT_EQV, BOT_XOR}); }
  IntPropLevel level() { return one_of({IPL_VAL, IPL_BND, IPL_DOM}); }
  IntPropLevel effort() { return one_of({IPL_BASIC, IPL_ADVANCED, IPL_BASIC_ADVANCED}); }
  Reify control() { return {flag(), one_of({RM_EQV, RM_IMP, RM_PMI})}; }

  /// Now and then it is fixed or has a hole.
  IntVar var(int min, int max) {
    IntVar &x = ints.emplace_back(*this, min, max);
    if (dice.one_in(4) && min < max)
      rel(*this, x, dice.one_in(3) ? IRT_EQ : IRT_NQ, number(min, max));
    return x;
  }
  IntVarArgs vars(int count, int min, int max) {
    IntVarArgs made;
    while (made.size() < count)
      made << var(min, max);
    return made;
  }
  BoolVar flag() {
    BoolVar &b = bools.emplace_back(*this, 0, 1);
    if (dice.one_in(8))
      rel(*this, b, IRT_EQ, number(0, 1));
    return b;
  }
  BoolVarArgs flags(int count) {
    BoolVarArgs made;
    while (made.size() < count)
      made << flag();
    return made;
  }

  IntVarArgs ends(const IntVarArgs &start, const IntVarArgs &duration) {
    IntVarArgs end;
    for (int i = 0; i < start.size(); i++)
      end << expr(*this, start[i] + duration[i]);
    return end;
  }
  TupleSet tuples(int arity, int count, int min, int max) {
    TupleSet table(arity);
    for (int row = 0; row < count; row++)
      table.add(numbers(arity, min, max));
    table.finalize();
    return table;
  }
  DFA automaton(int least_letter, int last_letter) {
    const int states = number(2, 4);
    std::vector<DFA::Transition> steps;
    for (int state = 0; state < states; state++)
      for (int letter = least_letter; letter <= last_letter; letter++)
        if (!dice.one_in(5))
          steps.emplace_back(state, letter, number(0, states - 1));
    steps.emplace_back(-1, 0, 0);
    int accepting[] = {number(0, states - 1), number(0, states - 1), -1};
    return {0, steps.data(), accepting};
  }

  void cut() {
    const std::size_t which = dice.index(ints.size() + bools.size());
    if (which < ints.size())
      rel(*this, ints[which], relation(), number(ints[which].min(), ints[which].max()));
    else
      rel(*this, bools[which - ints.size()], IRT_EQ, number(0, 1));
  }

  std::vector<Assignment> solutions() {
    std::vector<Assignment> all;
    if (status() == SS_FAILED)
      return all;
    const std::unique_ptr<Sample> root(static_cast<Sample *>(clone()));
    for (const IntVar &x : root->ints)
      branch(*root, x, INT_VAL_MIN());
    for (const BoolVar &b : root->bools)
      branch(*root, b, BOOL_VAL_MIN());
    DFS<Sample> engine(root.get());
    while (const std::unique_ptr<Sample> solution{engine.next()}) {
      Assignment &values = all.emplace_back();
      for (const IntVar &x : solution->ints)
        values.push_back(x.val());
      for (const BoolVar &b : solution->bools)
        values.push_back(b.val());
    }
    return all;
  }

  Reference::Dice &dice;
  std::vector<IntVar> ints;
  std::vector<BoolVar> bools;
};

/// The model of a space, with the terms of the variables in the order of an Assignment.
struct Read {
  Read(const Sample &home, bool at_fixpoint) {
    for (Propagators all(home, PropagatorGroup::all); all(); ++all, propagators++)
      if (const Propagator &p = all.propagator();
          !Ergon::Reading::read_propagator(model, p, at_fixpoint))
        unread = typeid(p).name();
    for (const IntVar &x : home.ints)
      terms.push_back(model.term(Int::IntView(x)));
    for (const BoolVar &b : home.bools)
      terms.push_back(model.term(Int::BoolView(b)));
  }

  bool has_solution() const {
    if (ergon_model_prepare(model.model()) == ERGON_INFEASIBLE)
      return false;
    ergon_scheduler *team = nullptr;
    EXPECT_EQ(ergon_scheduler_new(model.model(), nullptr, 0, 0, 1, &team), ERGON_UNCHANGED);
    ergon_status status = ERGON_UNCHANGED;
    while (status == ERGON_UNCHANGED)
      status = ergon_scheduler_turn(team);
    ergon_scheduler_free(team);
    EXPECT_GE(status, 0);
    return status == ERGON_CHANGED;
  }

  bool allows(const Assignment &values) {
    for (std::size_t i = 0; i < terms.size(); i++)
      model.linear(terms[i], IRT_EQ, values[i]);
    return has_solution();
  }

  bool allows_more_than(const std::vector<Assignment> &known) {
    for (const Assignment &values : known) {
      std::vector<ergon_literal> differs;
      for (std::size_t i = 0; i < terms.size(); i++) {
        differs.push_back(Ergon::Reading::at_least(terms[i], values[i] + 1LL));
        differs.push_back(Ergon::Reading::at_least(-terms[i], 1LL - values[i]));
      }
      model.clause(differs);
    }
    return has_solution();
  }

  Builder model;
  std::vector<Term> terms;
  int propagators = 0;
  std::string unread; ///< the type of a propagator that the model lacks in part
};

using Post = std::function<void(Sample &)>;

/// A reading must never lose a solution, and must add none if it claims to be exact. Returns the
/// number of propagators that were read.
int compare(const Post &post, std::uint64_t seed, bool is_exact) {
  Reference::Dice dice(seed);
  auto home = std::make_unique<Sample>(dice);
  post(*home);
  const bool at_fixpoint = !dice.one_in(5);
  for (int cuts = at_fixpoint ? dice.integer(0, 2) : 0; cuts > 0 && home->status() != SS_FAILED;
       cuts--) {
    home->cut();
    if (home->status() != SS_FAILED && dice.one_in(2))
      home.reset(static_cast<Sample *>(home->clone()));
  }
  if (home->failed() || (at_fixpoint && home->status() == SS_FAILED))
    return 0;
  Read whole(*home, at_fixpoint);
  if (whole.propagators == 0)
    return 0;
  Read samples[] = {{*home, at_fixpoint}, {*home, at_fixpoint}};
  const std::vector<Assignment> solutions = home->solutions();
  for (Read &sample : samples)
    EXPECT_TRUE(solutions.empty() || sample.allows(solutions[dice.index(solutions.size())]))
        << "a solution is lost";
  EXPECT_TRUE(whole.unread.empty() || !is_exact || !at_fixpoint) << "not read: " << whole.unread;
  EXPECT_FALSE(whole.unread.empty() && whole.allows_more_than(solutions)) << "a solution is added";
  return whole.propagators;
}

void check(const char *name, const Post &post, bool is_exact = true) {
  int propagators = 0;
  const long count = Reference::cases(is_exact ? 64 : 12); // the inexact ones are large
  for (long seed = 0; seed < count || (propagators == 0 && seed < 100); seed++) {
    SCOPED_TRACE(std::string(name) + ", seed " + std::to_string(seed));
    propagators += compare(post, seed, is_exact);
    if (testing::Test::HasFailure())
      return;
  }
  EXPECT_GT(propagators, 0) << name << " never left a propagator to read";
}

/// The Sample is `s` in the statements.
#define CHECK(...) check(#__VA_ARGS__, [](Sample &s) { __VA_ARGS__; })
#define CHECK_IN_PART(...)                                                                         \
  check(                                                                                           \
      #__VA_ARGS__, [](Sample &s) { __VA_ARGS__; }, false)

class Readers : public testing::Test {
  void SetUp() override {
#if !ERGON_READS_GECODE
    GTEST_SKIP() << "this version of Gecode is not read";
#endif
  }
};

TEST_F(Readers, Relations) {
  CHECK(rel(s, s.var(-2, 2), s.relation(), s.var(-1, 3), s.level()));
  CHECK(rel(s, s.var(-2, 2), s.relation(), s.var(-1, 3), s.control(), s.level()));
  CHECK(rel(s, s.var(-2, 2), s.relation(), s.number(-2, 2), s.control(), s.level()));
  CHECK(rel(s, s.flag(), s.relation(), s.flag(), s.control()));
  CHECK(rel(s, s.vars(3, 0, 3), s.relation(), s.level()));
  CHECK(rel(s, s.flags(4), s.relation()));
  CHECK(rel(s, s.vars(s.number(1, 3), 0, 2), s.one_of({IRT_LQ, IRT_LE, IRT_GR}), s.vars(2, 0, 2)));
  CHECK(rel(s, s.flags(3), s.one_of({IRT_LQ, IRT_LE, IRT_GQ}), s.numbers(3, 0, 1)));
  CHECK(dom(s, s.var(-3, 4), IntSet(s.numbers(4, -3, 4)), s.control()));
  CHECK(dom(s, s.var(-3, 4), s.number(-3, 0), s.number(0, 4), s.control()));
  CHECK(channel(s, s.flag(), s.var(0, 1)));
}

TEST_F(Readers, Sums) {
  for (const int factor : {1, 3, 1'000'000'000}) {
    check("integers", [=](Sample &s) {
      const int n = s.number(2, 4);
      linear(s, s.numbers(n, -factor, factor), s.vars(n, -1, 2), s.relation(), s.number(-3, 3),
             factor > 3 ? IPL_BND : s.level());
    });
    check("reified integers", [=](Sample &s) {
      const int n = s.number(2, 4);
      linear(s, s.numbers(n, -factor, factor), s.vars(n, -1, 2), s.relation(), s.number(-3, 3),
             s.control());
    });
  }
  CHECK(linear(s, s.flags(6), s.relation(), s.number(1, 5)));
  CHECK(linear(s, s.flags(5), s.relation(), s.number(1, 4), s.control()));
  CHECK(linear(s, s.flags(4), s.relation(), s.var(0, 4)));
  CHECK(linear(s, s.numbers(5, -1, 0), s.flags(5), s.relation(), s.number(-3, 0), s.control()));
  CHECK(linear(s, s.numbers(5, -3, 3), s.flags(5), s.relation(), s.number(-3, 3)));
  CHECK(linear(s, s.numbers(4, -3, 3), s.flags(4), s.relation(), s.var(-3, 3)));
  CHECK(linear(s, s.numbers(4, -3, 3), s.flags(4), s.relation(), s.var(-2, 2), s.control()));
}

TEST_F(Readers, Logic) {
  CHECK(rel(s, s.flag(), s.operation(), s.flag(), s.flag()));
  CHECK(rel(s, s.flag(), s.operation(), s.flag(), s.number(0, 1)));
  CHECK(rel(s, s.operation(), s.flags(s.number(3, 6)), s.flag()));
  CHECK(rel(s, s.operation(), s.flags(s.number(3, 6)), s.number(0, 1)));
  CHECK(clause(s, s.one_of({BOT_OR, BOT_AND}), s.flags(3), s.flags(2), s.flag()));
  CHECK(clause(s, s.one_of({BOT_OR, BOT_AND}), s.flags(3), s.flags(2), s.number(0, 1)));
  CHECK(ite(s, s.flag(), s.var(0, 3), s.var(1, 4), s.var(0, 4), s.level()));
  CHECK(ite(s, s.flag(), s.flag(), s.flag(), s.flag()));
}

TEST_F(Readers, Arithmetic) {
  CHECK(max(s, s.vars(s.number(2, 4), -1, 2), s.var(-1, 2), s.level()));
  CHECK(min(s, s.vars(s.number(2, 4), -1, 2), s.var(-1, 2), s.level()));
  CHECK(abs(s, s.var(-3, 3), s.var(-1, 3), s.level()));
  CHECK(mult(s, s.var(s.number(-3, 1), 3), s.var(-3, s.number(-1, 3)), s.var(-6, 6), s.level()));
  CHECK(const IntVar x = s.var(-2, 2); mult(s, x, s.var(-2, 2), x, s.level()));
  CHECK(div(s, s.var(s.number(-7, 2), 7), s.var(s.number(-3, 1), 3), s.var(-4, 4)));
  CHECK(div(s, s.var(-7, -1), s.var(-3, s.number(-1, 3)), s.var(s.number(-4, 1), 4)));
  CHECK(mod(s, s.var(s.number(-7, 2), 7), s.var(s.number(-3, 1), 3), s.var(-3, 3)));
  CHECK(sqr(s, s.var(s.number(-4, 0), s.number(0, 4)), s.var(0, 12), s.level()));
  CHECK(pow(s, s.var(s.number(-4, 0), s.number(0, 4)), s.number(3, 4), s.var(-30, 30), s.level()));
  CHECK_IN_PART(mult(s, s.var(-17, 17), s.var(-17, 17), s.var(-5, 5)));
  CHECK_IN_PART(sqr(s, s.var(-600, 600), s.var(350'000, 400'000)));
}

TEST_F(Readers, Lookups) {
  CHECK(element(s, s.numbers(5, -3, s.one_of({3, 300, 70'000})), s.var(-1, 5), s.var(-3, 70'000)));
  CHECK(element(s, s.numbers(5, 0, 1), s.var(0, 4), s.flag()));
  CHECK(element(s, s.vars(3, 0, 2), s.var(0, 3), s.var(0, 2), s.level()));
  CHECK(element(s, s.vars(3, 0, 2), s.var(0, 3), s.number(0, 2), s.level()));
  CHECK(element(s, s.flags(4), s.var(0, 3), s.flag()));
  CHECK(element(s, s.numbers(6, 0, 4), s.var(0, 2), 3, s.var(0, 1), 2, s.var(0, 4)));
#if GECODE_VERSION_NUMBER >= 600400
  CHECK(element(s, s.numbers(5, -3, 3), s.var(0, 7), -2, s.var(-3, 3)));
  CHECK(element(s, s.vars(3, 0, 2), s.var(0, 4), -1, s.var(0, 2), s.level()));
  CHECK(element(s, s.flags(4), s.var(-2, 3), 1, s.flag()));
  CHECK(element(s, s.numbers(6, 0, 4), s.var(1, 3), -1, 3, s.var(1, 2), -1, 2, s.var(0, 4)));
#endif
  CHECK(channel(s, s.flags(4), s.var(-1, 4), s.number(-1, 1)));
  CHECK(member(s, s.vars(3, 0, 3), s.var(0, 4)));
  CHECK(member(s, s.vars(3, 0, 3), s.var(0, 4), s.control()));
  CHECK(member(s, s.flags(3), s.flag(), s.control()));
  CHECK(argmax(s, s.vars(4, 0, 2), s.var(0, 3), s.number(0, 1) == 1));
  CHECK(argmin(s, s.vars(3, 0, 3), 2, s.var(1, 4), s.number(0, 1) == 1));
  CHECK(argmax(s, s.flags(4), 1, s.var(0, 4), s.number(0, 1) == 1));
  CHECK(argmin(s, s.flags(4), s.var(0, 3), s.number(0, 1) == 1));
  CHECK(precede(s, s.vars(5, 0, 2), s.number(0, 1), 2));
  CHECK(precede(s, s.vars(4, 0, 3), IntArgs({2, 0, 3})));
}

TEST_F(Readers, Permutations) {
  CHECK(distinct(s, s.vars(s.number(3, 4), 0, s.number(3, 4)), s.level()));
  CHECK(distinct(s, s.numbers(4, -1, 1), s.vars(4, 0, 3), s.level()));
  CHECK(distinct(s, IntVarArgs({s.var(0, 2), s.var(1, 3), s.var(-40, 40)}), s.level()));
  CHECK(distinct(s, s.vars(4, 0, 3), s.number(0, 1), s.level()));
  CHECK(distinct(s, s.flags(3), s.vars(3, 0, 2), s.level()));
  CHECK(channel(s, s.vars(4, 0, 3), s.vars(4, 0, 3), s.level()));
  CHECK(channel(s, s.vars(4, 1, 4), 1, s.vars(4, 2, 5), 2, s.level()));
  CHECK(const IntVarArgs x = s.vars(5, 0, 4); channel(s, x, x, s.level()));
  CHECK(circuit(s, s.vars(5, 0, 4), s.level()));
  CHECK(circuit(s, 2, s.vars(6, 2, 7), s.level()));
  CHECK(path(s, s.vars(4, 0, 4), s.var(0, 3), s.var(0, 3), s.level()));
  CHECK(circuit(s, s.numbers(16, 0, 5), s.vars(4, 0, 3), s.var(0, 12), s.level()));
}

TEST_F(Readers, Counting) {
  CHECK(count(s, s.vars(4, 0, 2), s.number(0, 2), s.relation(), s.number(1, 3)));
  CHECK(count(s, s.vars(4, 0, 2), s.number(0, 2), s.relation(), s.var(0, 4)));
  CHECK(count(s, s.vars(3, 0, 2), s.var(0, 2), s.relation(), s.number(1, 2), s.level()));
  CHECK(count(s, s.vars(3, 0, 2), s.var(0, 2), s.relation(), s.var(0, 3), s.level()));
  CHECK(count(s, s.vars(3, 0, 3), IntSet(s.numbers(2, 0, 3)), s.relation(), s.number(1, 2)));
  CHECK(count(s, s.vars(3, 0, 3), IntSet(s.numbers(2, 0, 3)), s.relation(), s.var(0, 3)));
  CHECK(count(s, s.vars(3, 0, 2), s.numbers(3, 0, 2), s.relation(), s.var(0, 3)));
  CHECK(count(s, s.vars(5, 0, 2), s.vars(3, 0, 3), s.level()));
  CHECK(count(s, s.vars(4, 0, 4), s.vars(3, 0, 2), IntArgs({4, 0, 2}), s.level()));
  CHECK(count(s, s.vars(5, 0, 3), IntSet(0, 2), IntArgs({0, 1, 3}), s.level()));
  // With these least counts, Gecode 6.2's own propagator loses solutions at IPL_DOM.
  CHECK(count(s, s.vars(5, 0, 3), IntSet(1, 2), IntArgs({0, 1, 3}), s.one_of({IPL_VAL, IPL_BND})));
  CHECK(nvalues(s, s.vars(4, 0, 3), s.relation(), s.var(1, 4)));
  CHECK(nvalues(s, s.vars(4, 0, 3), s.relation(), s.number(2, 3)));
  CHECK(binpacking(s, s.vars(3, 0, 6), s.vars(5, 0, 2), s.numbers(5, 0, 3)));
}

TEST_F(Readers, TablesAndAutomata) {
  CHECK(extensional(s, s.vars(4, 0, 2), s.tuples(4, 20, 0, 3), s.number(0, 1) == 1));
  CHECK(extensional(s, s.flags(5), s.tuples(5, 12, 0, 1), s.number(0, 1) == 1));
  CHECK(extensional(s, s.vars(3, 0, 2), s.tuples(3, 12, 0, 3), s.number(0, 1) == 1, s.control()));
  CHECK(extensional(s, s.flags(4), s.tuples(4, 6, 0, 1), s.number(0, 1) == 1, s.control()));
  // These pass through every size of bit set.
  CHECK(extensional(s, s.vars(4, 0, 2), s.tuples(4, s.number(70, 400), 0, 5), s.number(0, 1) == 1));
  CHECK(extensional(s, s.vars(5, 0, 2), s.automaton(0, 2)));
  CHECK(extensional(s, s.vars(4, 69'999, 70'001), s.automaton(69'999, 70'001)));
  CHECK(extensional(s, s.flags(7), s.automaton(0, 1)));
}

/// Posts with or without presence, which is the last argument before the level.
template <class Poster>
void perhaps_optional(Sample &s, Poster post) {
  if (s.dice.one_in(2))
    post(s.flags(3), s.effort());
  else
    post(s.effort());
}

/// Calls `post` with the arguments for three tasks, in one of Gecode's three forms.
template <class Poster>
void with_tasks(Sample &s, int shortest, Poster post) {
  const IntVarArgs time = s.vars(3, 0, 4);
  const int form = s.number(0, 2);
  if (form == 0) {
    post(time, s.numbers(3, shortest, 3));
  } else if (form == 1) {
    const IntVarArgs duration = s.vars(3, shortest, shortest + 1);
    post(time, duration, s.ends(time, duration));
  } else {
    post(TaskTypeArgs({TT_FIXS, TT_FIXP, TT_FIXE}),
         IntVarArgs({s.var(shortest, 3), time[0], s.var(1, 5 - shortest)}),
         IntArgs({0, s.number(shortest, 2), 5}));
  }
}

void post_unary(Sample &s) {
  with_tasks(s, s.number(0, 1), [&](const auto &...tasks) {
    perhaps_optional(s, [&](const auto &...rest) { unary(s, tasks..., rest...); });
  });
}

template <class Capacity>
void post_cumulative(Sample &s, Capacity capacity, int shortest) {
  with_tasks(s, shortest, [&](const auto &...tasks) {
    perhaps_optional(s, [&](const auto &...rest) {
      cumulative(s, capacity, tasks..., s.numbers(3, 0, 3), rest...);
    });
  });
}

void post_cumulatives(Sample &s, int least, bool at_most) {
  const IntVarArgs start = s.vars(3, 0, 2), duration = s.vars(3, 1, 2);
  cumulatives(s, s.vars(3, 0, 1), start, duration, s.ends(start, duration), s.numbers(3, least, 2),
              s.numbers(2, least, 3), at_most);
}

void post_flexible_boxes(Sample &s) {
  const IntVarArgs x = s.vars(2, 0, 2), width = s.vars(2, 0, 2);
  const IntVarArgs y = s.vars(2, 0, 1), height = s.vars(2, 1, 2);
  if (s.dice.one_in(2))
    nooverlap(s, x, width, s.ends(x, width), y, height, s.ends(y, height), s.flags(2));
  else
    nooverlap(s, x, width, s.ends(x, width), y, height, s.ends(y, height));
}

TEST_F(Readers, Resources) {
  CHECK(post_unary(s));
  CHECK(post_cumulative(s, s.number(2, 4), 1));
  CHECK(post_cumulative(s, s.var(2, 4), 1));
  CHECK_IN_PART(post_cumulative(s, s.number(3, 4), 0));
  CHECK(post_cumulatives(s, 0, true));
  CHECK_IN_PART(post_cumulatives(s, -1, s.number(0, 1) == 1));
  CHECK(order(s, s.var(0, 5), s.number(1, 3), s.var(0, 5), s.number(1, 3), s.flag()));
  CHECK(nooverlap(s, s.vars(3, 0, 2), s.numbers(3, 0, 2), s.vars(3, 0, 2), s.numbers(3, 1, 2)));
  CHECK(nooverlap(s, s.vars(3, 0, 2), s.numbers(3, 0, 2), s.vars(3, 0, 1), s.numbers(3, 1, 2),
                  s.flags(3)));
  CHECK(post_flexible_boxes(s));
}

} // namespace
