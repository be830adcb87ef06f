// A program written against the C++ interface of release 1.0. It uses every call, overload and
// enumerator, and prints only answers that the interface promises. Do not edit it.
#include <ergon/gecode.hh>

#include <gecode/minimodel.hh>
#include <gecode/search.hh>

#include <functional>
#include <iostream>

namespace {

using namespace Gecode;
using Ergon::Interval;
using Ergon::Presence;

const IntArgs lengths{1, 2, 2}, heights{2, 1, 2};

/// Three tasks in every form. A call's model branches only on the variables that it has used.
class Model : public Space {
public:
  Model() : makespan(*this, 0, 20) {}
  Model(Model &other) : Space(other), structure(other.structure), intervals(other.intervals) {
    start.update(*this, other.start);
    makespan.update(*this, other.makespan);
    for (std::size_t i = 0; i < intervals.size(); i++)
      intervals[i].update(*this, other.intervals[i]);
  }
  Space *copy() override { return new Model(*this); }
  void constrain(const Space &best) override {
    rel(*this, makespan < static_cast<const Model &>(best).makespan.val());
  }

  IntVarArgs open(int count, int min, int max) {
    const IntVarArgs x(*this, count, min, max);
    branch(*this, x, INT_VAR_NONE(), INT_VAL_MIN());
    return x;
  }
  IntVarArgs starts() { return open(3, 0, 2); }
  IntVarArgs demands() { return open(3, 1, 2); }
  IntVar capacity() { return open(1, 2, 3)[0]; }
  BoolVarArgs presence() {
    const BoolVarArgs m(*this, 3, 0, 1);
    branch(*this, m, BOOL_VAR_NONE(), BOOL_VAL_MIN());
    return m;
  }
  template <class Durations>
  IntVarArgs ends(const IntVarArgs &s, const Durations &p) {
    IntVarArgs e;
    for (int i = 0; i < s.size(); i++)
      e << expr(*this, s[i] + p[i]);
    return e;
  }
  const Ergon::IntervalArgs &tasks() {
    intervals = {Interval(*this, 0, 4, 1), Interval(*this, 0, 4, 2, Presence::optional),
                 Interval(*this, 0, 4, 1, 2, Presence::required)};
    for (const Interval &task : intervals)
      branch(*this, task.present(), BOOL_VAL_MAX());
    for (const Interval &task : intervals)
      branch(*this, IntVarArgs({task.start(), task.duration(), task.end()}), INT_VAR_NONE(),
             INT_VAL_MIN());
    return intervals;
  }

  Ergon::Structure structure;
  Ergon::IntervalArgs intervals;
  IntVarArray start;
  IntVar makespan;
};

/// Prints the number of solutions.
void count(const std::function<void(Model &)> &post) {
  const auto model = std::make_unique<Model>();
  post(*model);
  int solutions = 0;
  for (DFS<Model> engine(model.get()); std::unique_ptr<Model>(engine.next());)
    solutions++;
  std::cout << ' ' << solutions;
}

/// Calls `post` with the tasks in each of Gecode's three forms, or in the two without task types.
template <bool typed, class Post>
void in_each_form(Post post) {
  count([&](Model &m) { post(m, m.starts(), lengths); });
  count([&](Model &m) {
    const IntVarArgs s = m.starts(), p = m.open(3, 1, 2);
    post(m, s, p, m.ends(s, p));
  });
  if constexpr (typed)
    count([&](Model &m) {
      post(m, TaskTypeArgs({TT_FIXP, TT_FIXS, TT_FIXE}), m.open(3, 1, 3), IntArgs({2, 0, 4}));
    });
}

template <bool typed, class Capacity, class Demands>
void cumulative_overloads(Capacity c, Demands u) {
  std::cout << "\ncumulative:";
  in_each_form<typed>(
      [&](Model &m, const auto &...times) { Ergon::cumulative(m, c(m), times..., u(m)); });
  in_each_form<typed>([&](Model &m, const auto &...times) {
    Ergon::cumulative(m, c(m), times..., u(m), m.presence(), IPL_BASIC);
  });
  count([&](Model &m) { Ergon::cumulative(m, c(m), m.tasks(), u(m), IPL_ADVANCED); });
}

template <class Machines, class Demands>
void cumulatives_overloads(Machines machines, Demands u) {
  const auto post = [&](Model &m, const auto &p, bool at_most) {
    const IntVarArgs s = m.starts();
    Ergon::cumulatives(m, machines(m), s, p, m.ends(s, p), u(m), IntArgs({2, 2}), at_most);
  };
  std::cout << "\ncumulatives:";
  count([&](Model &m) { post(m, lengths, true); });
  count([&](Model &m) { post(m, lengths, false); });
  count([&](Model &m) { post(m, m.open(3, 1, 2), true); });
}

void resources() {
  std::cout << "unary:";
  in_each_form<true>([](Model &m, const auto &...times) { Ergon::unary(m, times...); });
  in_each_form<true>(
      [](Model &m, const auto &...times) { Ergon::unary(m, times..., m.presence(), IPL_DOM); });
  count([](Model &m) { Ergon::unary(m, m.tasks()); });

  const auto three = [](Model &) { return 3; };
  const auto fixed_demands = [](Model &) { return heights; };
  const auto fixed_machines = [](Model &) { return IntArgs({0, 1, 0}); };
  const auto machines = [](Model &m) { return m.open(3, 0, 1); };
  const auto capacity = std::mem_fn(&Model::capacity);
  const auto demands = std::mem_fn(&Model::demands);
  cumulative_overloads<true>(three, fixed_demands);
  cumulative_overloads<true>(capacity, fixed_demands);
  cumulative_overloads<false>(three, demands);
  cumulative_overloads<false>(capacity, demands);
  cumulatives_overloads(fixed_machines, fixed_demands);
  cumulatives_overloads(fixed_machines, demands);
  cumulatives_overloads(machines, fixed_demands);
  cumulatives_overloads(machines, demands);
}

void options() {
  std::cout << "\noptions:";
  const Ergon::Counters counters;
  for (const auto meaning : {Ergon::ZeroDuration::strict, Ergon::ZeroDuration::free}) {
    Ergon::Options chosen;
    chosen.only(ERGON_OVERLOAD).enable(ERGON_TIME_TABLING).disable(ERGON_OVERLOAD);
    const Ergon::Options copy = chosen.zero_duration(meaning).count(counters);
    count([&](Model &m) { Ergon::unary(m, m.starts(), IntArgs({0, 2, 1}), copy); });
  }
  std::cout << ' ' << (counters[ERGON_TIME_TABLING].prunings > 0) << ' '
            << counters[ERGON_OVERLOAD].calls << ' ' << (Ergon::isa()[0] != '\0');
}

void intervals() {
  std::cout << "\nintervals:";
  count([](Model &m) {
    const Ergon::IntervalArgs &tasks = m.tasks();
    Ergon::alternative(m, tasks[2], {tasks[1]});
  });
  count([](Model &m) { Ergon::within(m, m.tasks()[1], 1, 3); });
  count([](Model &m) {
    const Ergon::IntervalArgs &tasks = m.tasks();
    Ergon::end_before_start(m, tasks[0], tasks[1]);
    Ergon::end_before_start(m, tasks[1], tasks[2], -1);
  });
  count([](Model &m) {
    const IntVarArgs s = m.open(3, 0, 5);
    Ergon::precedences(m, s, {1, 1, -3}, {s[1], s[2], s[0]});
  });
}

/// A small project, with the search that `post` posts. Returns its best schedule.
std::unique_ptr<Model> minimise(const std::function<void(Model &, const Ergon::Tasks &)> &post) {
  auto m = std::make_unique<Model>();
  const IntArgs p{3, 2, 2, 1}, u{2, 2, 1, 1};
  m->start = IntVarArray(*m, 4, 0, 10);
  max(*m, m->ends(m->start, p), m->makespan);
  rel(*m, m->start[2] + p[2] <= m->start[0]);
  Ergon::cumulative(*m, 3, m->start, p, u);
  Ergon::unary(*m, {m->start[2], m->start[3]}, IntArgs({2, 1}));
  m->structure.precedence(2, 0).cumulative(3, {0, 1, 2, 3}, u).unary({2, 3});
  post(*m, Ergon::Tasks(m->start, p));
  std::unique_ptr<Model> best(bab(m.get()));
  std::cout << ' ' << best->makespan.val();
  return best;
}

void searches() {
  using Ergon::Tasks;
  std::cout << "\nmakespans:";
  minimise([](Model &m, const Tasks &tasks) { Ergon::schedule_or_postpone(m, tasks); });
  minimise(
      [](Model &m, const Tasks &tasks) { Ergon::schedule_or_postpone(m, tasks, m.structure); });
  minimise([](Model &m, const Tasks &tasks) {
    Ergon::Guide guide;
    guide = Ergon::order_pairs(m, tasks, m.structure, 7);
    guide.follow({2, 0, 0, 2});
    guide.follow({2, 0, 0, 2}, {1, 1, 1, 1});
  });
  const std::unique_ptr<Model> best = minimise([](Model &m, const Tasks &tasks) {
    Ergon::start_greedily(m, tasks, m.structure);
    Ergon::start_greedily(m, tasks, m.structure, 5, 7);
    Ergon::failure_directed(m, tasks, 7);
  });
  minimise([&](Model &m, const Tasks &tasks) {
    Ergon::keep_partial_order(m, tasks, {best->start, IntArgs({3, 2, 2, 1})}, m.structure, 50, 7);
    Ergon::order_pairs(m, tasks, m.structure);
  });
  const ergon_structure described = best->structure.describe(4);
  std::cout << "\nstructure: " << described.task_count << ' ' << described.before[0] << ' '
            << described.resource_count << ' ' << described.resources[0].demand[1];

  std::cout << "\nschedules:";
  count([](Model &m) { Ergon::failure_directed(m, m.tasks()); });
  count([](Model &m) {
    const IntVarArgs s(m, 2, 0, 1), p(m, 2, 1, 2);
    Ergon::failure_directed(m, Tasks(s, p, BoolVarArgs(m, 2, 0, 1)));
  });
  std::cout << '\n';
}

} // namespace

int main() {
  resources();
  options();
  intervals();
  searches();
}
