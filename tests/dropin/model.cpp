// A program that knows Gecode alone. It enumerates a small model under each of Gecode's scheduling
// overloads and prints a digest of the solutions, then the nodes that an overloaded resource takes.
#include <gecode/int.hh>
#include <gecode/search.hh>

#include <cstdint>
#include <iostream>
#include <memory>

using namespace Gecode;

namespace {

struct Model : Space {
  IntVarArray all;

  Model() = default;
  Model(Model &other) : Space(other) { all.update(*this, other.all); }
  Space *copy() override { return new Model(*this); }

  IntVarArgs variables(int min, int max, int count = 3) {
    IntVarArgs made(*this, count, min, max);
    all = IntVarArray(*this, IntVarArgs(all) + made);
    return made;
  }
  BoolVarArgs presences() {
    BoolVarArgs made;
    for (const IntVar &x : variables(0, 1)) {
      made << BoolVar(*this, 0, 1);
      channel(*this, made[made.size() - 1], x);
    }
    return made;
  }
  template <class Durations>
  IntVarArgs ends(const IntVarArgs &s, const Durations &p) {
    IntVarArgs e(*this, s.size(), 0, 10);
    for (int i = 0; i < s.size(); i++)
      linear(*this, IntVarArgs({s[i], variable(p[i])}), IRT_EQ, e[i]);
    return e;
  }
  IntVar variable(int value) { return {*this, value, value}; }
  static IntVar variable(const IntVar &x) { return x; }
};

template <class Post>
unsigned long long enumerate(const char *name, const Post &post) {
  Model model;
  post(model);
  branch(model, model.all, INT_VAR_NONE(), INT_VAL_MIN());
  DFS<Model> search(&model);
  std::uint64_t count = 0, digest = 0;
  while (const std::unique_ptr<Model> solution{search.next()}) {
    count++;
    for (const IntVar &x : solution->all)
      digest = digest * 1000003 + x.val() + 7;
  }
  std::cout << name << ": " << count << " solutions, digest " << digest << '\n';
  return search.statistics().node;
}

// Posts the three kinds of task: fixed durations, Gecode's task types, and variable durations.
template <class Post>
void each_kind_of_task(const char *name, const Post &post) {
  enumerate(name, [&](Model &m) { post(m, m.variables(0, 3), IntArgs({2, 1, 2})); });
  enumerate(name, [&](Model &m) {
    const IntVarArgs flex = m.variables(0, 5);
    rel(m, flex[1], IRT_GR, 1);
    rel(m, flex[2], IRT_LE, 5);
    post(m, TaskTypeArgs({TT_FIXP, TT_FIXS, TT_FIXE}), flex, IntArgs({2, 1, 5}));
  });
  enumerate(name, [&](Model &m) {
    const IntVarArgs s = m.variables(0, 3), p = m.variables(1, 2);
    post(m, s, p, m.ends(s, p));
  });
}

template <class Capacity>
void each_cumulative(const Capacity &capacity) {
  const IntArgs u({2, 1, 2});
  each_kind_of_task("cumulative", [&](Model &m, const auto &...tasks) {
    cumulative(m, capacity(m), tasks..., u);
  });
  each_kind_of_task("optional cumulative", [&](Model &m, const auto &...tasks) {
    const BoolVarArgs present = m.presences();
    cumulative(m, capacity(m), tasks..., u, present);
  });
}

// Calls `use` with a maker of constant arguments, then of variable ones.
template <class Use>
void constant_and_variable(int min, int max, const Use &use) {
  use([=](Model &) { return IntArgs({max, min, max}); });
  use([=](Model &m) { return m.variables(min, max); });
}

void each_cumulatives(const char *name, int least_demand, int limit, bool at_most) {
  constant_and_variable(0, 1, [&](const auto &machines) {
    constant_and_variable(1, 2, [&](const auto &durations) {
      constant_and_variable(least_demand, 2, [&](const auto &demands) {
        enumerate(name, [&](Model &m) {
          const auto machine = machines(m);
          const IntVarArgs s = m.variables(0, 2);
          const auto p = durations(m);
          const auto u = demands(m);
          cumulatives(m, machine, s, p, m.ends(s, p), u, IntArgs({limit, limit}), at_most);
        });
      });
    });
  });
}

} // namespace

int main() {
  each_cumulative([](Model &) { return 3; });
  each_cumulative([](Model &m) { return m.variables(2, 4, 1)[0]; });
  each_kind_of_task("unary", [](Model &m, const auto &...tasks) { unary(m, tasks...); });
  each_kind_of_task("optional unary",
                    [](Model &m, const auto &...tasks) { unary(m, tasks..., m.presences()); });
  each_cumulatives("cumulatives", 1, 2, true);
  // These go back to Gecode's propagator, which must not lead into the drop-in again.
  each_cumulatives("cumulatives, at least", 1, 2, false);
  each_cumulatives("cumulatives, negative demands", -1, 2, true);

  try {
    enumerate("mismatch", [](Model &m) { unary(m, m.variables(0, 3), IntArgs({1, 1})); });
  } catch (const Int::ArgumentSizeMismatch &) {
    std::cout << "mismatch: caught by its type\n";
  }

  // The long tasks spend 3 units of time in [3, 9) wherever they start, so the short ones do not
  // fit there. Only energetic reasoning counts tasks that lie partly inside a window.
  const auto nodes = enumerate("overloaded", [](Model &m) {
    const IntVarArgs s = m.variables(0, 6, 3) + m.variables(3, 7, 5);
    cumulative(m, 3, s, IntArgs({6, 6, 6, 2, 2, 2, 2, 2}), IntArgs::create(8, 1, 0));
  });
  std::cout << "nodes " << nodes << '\n';
}
