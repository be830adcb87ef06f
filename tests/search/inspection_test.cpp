// Schedule-or-postpone with a structure keeps the optimum whatever else the space has, and keeps
// its dominance however an ordinary project is spelled.
#include <ergon/gecode.hh>

#include <reference/generator.hh>

#include <gecode/minimodel.hh>

#include <gtest/gtest.h>

#include <functional>

namespace {

using namespace Gecode;

/// The ways to write a project that are crossed with each other.
constexpr int precedence_spellings = 3, resource_spellings = 4, makespan_spellings = 4;
constexpr int spellings = precedence_spellings * resource_spellings * makespan_spellings;

enum class Tree : std::uint8_t { exhaustive, plain, undominated };

class SpelledProject : public IntMinimizeSpace {
public:
  using Extra = std::function<void(SpelledProject &, Reference::Dice &)>;

  SpelledProject(std::uint64_t seed, int size, int spelling, const Extra &extra, Tree how)
      : start(*this, size, 0, 6 * size), objective(*this, 0, 1000) {
    Reference::Dice dice(seed);
    for (int i = 0; i < size; i++) {
      duration << dice.integer(1, 5);
      end << expr(*this, start[i] + duration[i]);
    }
    post_precedences(dice, spelling % precedence_spellings);
    for (int r = 0; r < 2; r++)
      post_resource(dice, spelling / precedence_spellings % resource_spellings);
    post_makespan(spelling / precedence_spellings / resource_spellings);
    if (extra)
      extra(*this, dice);
    if (how == Tree::exhaustive)
      branch(*this, start, INT_VAR_MIN_MIN(), INT_VAL_MIN());
    else if (how == Tree::plain)
      Ergon::schedule_or_postpone(*this, {start, duration});
    else
      Ergon::schedule_or_postpone(*this, {start, duration}, structure);
    branch(*this, others << objective, INT_VAR_NONE(), INT_VAL_MIN());
  }
  SpelledProject(SpelledProject &other) : IntMinimizeSpace(other) {
    objective.update(*this, other.objective);
  }
  Space *copy() override { return new SpelledProject(*this); }
  IntVar cost() const override { return objective; }

  IntVarArgs first_starts(int count) { return start.slice(0, 1, count); }

  /// The makespan stays in the model, as one of the other variables.
  IntVar new_objective() {
    others << objective;
    return objective = IntVar(*this, -1000, 1000);
  }

  IntVarArray start;
  IntVar objective;
  IntArgs duration;
  IntVarArgs end, others;

private:
  void post_precedences(Reference::Dice &dice, int spelling) {
    IntVarArgs first, second;
    IntArgs lags;
    for (int after = 2; after < start.size(); after++) {
      const int before = dice.integer(0, after - 1);
      if (dice.one_in(2))
        continue;
      structure.precedence(before, after);
      if (spelling == 0) {
        rel(*this, start[before] + duration[before] <= start[after]);
      } else if (spelling == 1) {
        rel(*this, end[before], IRT_LQ, start[after]);
      } else {
        first << start[before];
        lags << duration[before];
        second << start[after];
      }
    }
    Ergon::precedences(*this, first, lags, second);
  }

  void post_resource(Reference::Dice &dice, int spelling) {
    constexpr int capacity = 6;
    IntArgs demand, large;
    IntVarArgs length;
    for (int i = 0; i < start.size(); i++) {
      demand << dice.integer(0, 5);
      length << IntVar(*this, duration[i], duration[i]);
    }
    structure.cumulative(capacity, IntArgs::create(start.size(), 0), demand);
    if (spelling == 0)
      cumulative(*this, capacity, start, duration, demand);
    else if (spelling == 1)
      cumulative(*this, capacity, start, length, end, demand, IPL_BASIC_ADVANCED);
    else
      Ergon::cumulative(*this, capacity, start, duration, demand);
    IntVarArgs large_start;
    for (int i = 0; i < start.size() && spelling == 3; i++)
      if (2 * demand[i] > capacity) {
        large_start << start[i];
        large << duration[i];
      }
    Ergon::unary(*this, large_start, large); // it follows from the other
  }

  void post_makespan(int spelling) {
    if (spelling == 0 || spelling == 3)
      rel(*this, end, IRT_LQ, objective);
    if (spelling == 1 || spelling == 3)
      max(*this, end, objective);
    if (spelling == 2)
      rel(*this, objective >= max(max(end.slice(0, 1, 3)), max(end.slice(3))) + 2);
  }

  Ergon::Structure structure;
};

struct Searched {
  std::optional<int> optimum;
  unsigned long long nodes = 0;
};

template <class Model, class... Arguments>
Searched searched(const Arguments &...arguments) {
  Model model(arguments...);
  BAB<Model> engine(&model);
  Searched result;
  while (const std::unique_ptr<Model> better{engine.next()})
    result.optimum = better->cost().val();
  result.nodes = engine.statistics().node;
  return result;
}

TEST(Inspection, AnOrdinaryProjectKeepsItsDominance) {
  const SpelledProject::Extra with_fixed_task = [](SpelledProject &p, Reference::Dice &) {
    rel(p, p.start[0] == 7); // Gecode's time-tabling cuts holes around it
  };
  for (int spelling = 0; spelling < spellings; spelling++) {
    SCOPED_TRACE("spelling " + std::to_string(spelling));
    const SpelledProject::Extra extra = spelling % 2 == 0 ? with_fixed_task : nullptr;
    unsigned long long plain_nodes = 0, nodes = 0;
    for (std::uint64_t seed = 0; plain_nodes < 500; seed++) {
      const auto plain = searched<SpelledProject>(seed, 8, spelling, extra, Tree::plain);
      const auto fast = searched<SpelledProject>(seed, 8, spelling, extra, Tree::undominated);
      ASSERT_EQ(fast.optimum, plain.optimum);
      plain_nodes += plain.nodes;
      nodes += fast.nodes;
    }
    EXPECT_LT(nodes, plain_nodes * 19 / 20);
  }
}

TEST(Inspection, NoConstraintBeyondTheStructureLosesTheOptimum) {
  using P = SpelledProject;
  using Dice = Reference::Dice;
  const P::Extra extras[] = {
      [](P &p, Dice &) { rel(p, p.end[4] <= p.start[1]); },
      [](P &p, Dice &dice) { rel(p, p.start[1] + dice.integer(-3, 7) <= p.start[3]); },
      [](P &p, Dice &dice) { rel(p, p.start[1] + dice.integer(0, 3) == p.start[3]); },
      [](P &p, Dice &) { rel(p, abs(p.start[0] - p.start[1]) <= 2); },
      [](P &p, Dice &) { rel(p, p.start[0] + p.start[1] >= 9); },
      [](P &p, Dice &) { rel(p, p.end[0] + 3 <= p.start[1] || p.end[1] + 2 <= p.start[0]); },
      [](P &p, Dice &) { rel(p, p.start[4] == max(p.end[0], p.end[1])); },
      [](P &p, Dice &) { rel(p, max(p.end[0], p.end[1]) >= 12); },
      [](P &p, Dice &) { rel(p, max(p.end[0], p.end[1]) >= p.end[2] + 1); },
      [](P &p, Dice &) { rel(p, min(p.end[0], p.end[1]) + 1 <= p.start[2]); },
      [](P &p, Dice &dice) { rel(p, p.objective >= dice.integer(10, 22)); },
      [](P &p, Dice &) {
        dom(p, p.first_starts(3), IntSet({0, 3, 6, 9, 12, 15, 18, 21}));
      },
      [](P &p, Dice &) { unary(p, p.first_starts(3), p.duration.slice(0, 1, 3)); },
      [](P &p, Dice &) { Ergon::cumulative(p, 2, p.start, p.duration, IntArgs::create(5, 1, 0)); },
      [](P &p, Dice &) {
        Ergon::unary(p, p.first_starts(3), IntArgs({6, 7, 6}));
      },
      [](P &p, Dice &) {
        Ergon::avoid_breaks(p, p.start, p.duration, {{4, 11}, {6, 12}});
      },
      [](P &p, Dice &) {
        Ergon::calendar(p, p.start[0], 3, p.start[1], {{2, 7}, {5, 9}});
      },
      [](P &p, Dice &) {
        Ergon::cumulative_steps(p, p.start, p.duration, {1, 1, 1, 1, 1}, {0, 3, 7}, {2, 0, 3});
      },
      [](P &p, Dice &) {
        Ergon::disjunctive_setup(p, p.first_starts(3), {2, 2, 2}, {0, 1, 0}, {0, 9, 1, 0});
      },
      [](P &p, Dice &) { sorted(p, p.first_starts(2), p.end.slice(2, 1, 2)); }, // unread
      [](P &p, Dice &) { rel(p, p.new_objective() >= max(p.end[0], p.end[4])); },
      [](P &p, Dice &) { rel(p, p.new_objective() == max(p.end[1] + 9, max(p.end))); },
      [](P &p, Dice &) { rel(p, p.new_objective() == sum(p.end)); },
      [](P &p, Dice &) { rel(p, p.new_objective() == abs(p.end[0] - 8) + abs(p.end[1] - 9)); },
      [](P &p, Dice &) { rel(p, p.new_objective() == -p.start[0]); }};
  for (const P::Extra &extra : extras)
    for (long seed = 0; seed < Reference::cases(48); seed++) {
      const int spelling = static_cast<int>(seed * 7 % spellings);
      ASSERT_EQ(searched<P>(seed, 5, spelling, extra, Tree::undominated).optimum,
                searched<P>(seed, 5, spelling, extra, Tree::exhaustive).optimum)
          << "extra " << &extra - extras << ", seed " << seed;
    }
}

/// Each operation and both of its options are among the tasks. The structure cannot say that they
/// start together.
class FlexibleShop : public IntMinimizeSpace {
public:
  FlexibleShop(std::uint64_t seed, Tree how) : makespan_(*this, 0, 40) {
    Reference::Dice dice(seed);
    Ergon::IntervalArgs tasks, on_machine[2];
    IntArgs numbers[2];
    Ergon::Structure structure;
    for (int operation = 0; operation < 6; operation++) {
      const int own = static_cast<int>(tasks.size());
      tasks.emplace_back(*this, 0, 40, 1, 5);
      for (int machine = 0; machine < 2; machine++) {
        numbers[machine] << static_cast<int>(tasks.size());
        tasks.emplace_back(*this, 0, 40, dice.integer(1, 5), Ergon::Presence::optional);
        on_machine[machine].push_back(tasks.back());
      }
      Ergon::alternative(*this, tasks[own], {tasks[own + 1], tasks[own + 2]});
      rel(*this, tasks[own].end() <= makespan_);
      if (operation % 2 == 1) {
        Ergon::end_before_start(*this, tasks[own - 3], tasks[own]);
        structure.precedence(own - 3, own);
      }
    }
    for (int machine = 0; machine < 2; machine++) {
      Ergon::unary(*this, on_machine[machine]);
      structure.unary(numbers[machine]);
    }
    if (how == Tree::exhaustive)
      Ergon::failure_directed(*this, tasks);
    else if (how == Tree::plain)
      Ergon::schedule_or_postpone(*this, tasks);
    else
      Ergon::schedule_or_postpone(*this, tasks, structure);
    assign(*this, makespan_, INT_ASSIGN_MIN());
  }
  FlexibleShop(FlexibleShop &other) : IntMinimizeSpace(other) {
    makespan_.update(*this, other.makespan_);
  }
  Space *copy() override { return new FlexibleShop(*this); }
  IntVar cost() const override { return makespan_; }

private:
  IntVar makespan_;
};

TEST(Inspection, AFlexibleShopGetsThePlainSearch) {
  for (long seed = 0; seed < Reference::cases(40); seed++) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const auto plain = searched<FlexibleShop>(seed, Tree::plain);
    const auto inspected = searched<FlexibleShop>(seed, Tree::undominated);
    ASSERT_EQ(plain.optimum, searched<FlexibleShop>(seed, Tree::exhaustive).optimum);
    ASSERT_EQ(inspected.optimum, plain.optimum);
    EXPECT_LE(inspected.nodes, plain.nodes);
  }
}

} // namespace
