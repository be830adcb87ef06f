// Ergon::precedences beside one of Gecode's propagators an arc, on generated projects. Both reach
// the same bounds, so they do the same trials and search the same tree.
#include "io/generate.hh"
#include "model/budget.hh"

#include <ergon/gecode.hh>

#include <gecode/search.hh>

#include <cstdio>
#include <memory>
#include <random>

namespace {

using namespace Gecode;

struct Project : Space {
  Project(const Tool::Instance &instance, bool together) {
    const int n = static_cast<int>(instance.tasks.size());
    times = IntVarArray(*this, n + 1, 0, 10 * n); // the last is the makespan
    IntVarArgs before, after;
    IntArgs lags;
    for (int i = 0; i < n; i++) {
      const Tool::Task &task = instance.tasks[i];
      for (const int next : task.successors.empty() ? std::vector<int>{n} : task.successors) {
        before << times[i];
        lags << task.modes[0].duration;
        after << times[next];
      }
    }
    if (together)
      Ergon::precedences(*this, before, lags, after);
    for (int k = 0; !together && k < lags.size(); k++)
      linear(*this, IntArgs({1, -1}), IntVarArgs({before[k], after[k]}), IRT_LQ, -lags[k]);
  }
  Project(Project &other) : Space(other) { times.update(*this, other.times); }
  Space *copy() override { return new Project(*this); }
  void constrain(const Space &best) override {
    const int last = times.size() - 1;
    rel(*this, times[last], IRT_LE, static_cast<const Project &>(best).times[last].val());
  }

  void post_resources(const Tool::Instance &instance) {
    for (int r = 0; r < static_cast<int>(instance.resources.size()); r++) {
      IntVarArgs starts;
      IntArgs durations, demands;
      for (int i = 0; i + 1 < times.size(); i++)
        for (const Tool::Use &use : instance.tasks[i].modes[0].uses)
          if (use.resource == r) {
            starts << times[i];
            durations << instance.tasks[i].modes[0].duration;
            demands << use.amount;
          }
      Ergon::cumulative(*this, instance.resources[r].capacity, starts, durations, demands,
                        IPL_BASIC);
    }
  }

  IntVarArray times;
};

/// Each kind of work returns how many units of it were done.
double post_and_propagate(const Tool::Instance &instance, bool together) {
  const std::size_t repeats = 100'000 / instance.tasks.size();
  for (std::size_t i = 0; i < repeats; i++)
    Project(instance, together).status();
  return static_cast<double>(repeats);
}

/// As shaving does: clone, pin a task to one of its bounds, propagate.
double trials(const Tool::Instance &instance, bool together) {
  Project root(instance, together);
  const int n = root.times.size() - 1, repeats = 3'000'000 / n;
  root.status();
  rel(root, root.times[n], IRT_LQ, root.times[n].min() * 5 / 4);
  root.status();
  std::mt19937 random(1);
  for (int i = 0; i < repeats; i++) {
    const std::unique_ptr<Project> trial(static_cast<Project *>(root.clone()));
    const IntVar start = trial->times[static_cast<int>(random() % n)];
    rel(*trial, start, IRT_EQ, i % 2 == 0 ? start.min() : start.max());
    trial->status();
  }
  return repeats;
}

double search_nodes(const Tool::Instance &instance, bool together) {
  Project root(instance, together);
  root.post_resources(instance);
  branch(root, root.times, INT_VAR_MIN_MIN(), INT_VAL_MIN());
  Search::NodeStop stop(3'000'000 / instance.tasks.size());
  Search::Options options;
  options.stop = &stop;
  BAB<Project> engine(&root, options);
  while (const Project *solution = engine.next())
    delete solution;
  return static_cast<double>(engine.statistics().node);
}

} // namespace

int main() {
  const struct {
    const char *name;
    double (*run)(const Tool::Instance &, bool);
  } kinds[] = {{"post and propagate", post_and_propagate},
               {"trial on a clone", trials},
               {"node with resources", search_nodes}};
  std::printf("CPU microseconds\n%-20s %6s %10s %10s %6s\n", "work", "tasks", "separate", "graph",
              "ratio");
  for (const auto &kind : kinds)
    for (const int tasks : {30, 120, 1000, 10000}) {
      const Tool::Instance instance = Tool::generate_project(tasks, 1);
      const auto microseconds = [&](bool together) {
        const Tool::Budget clock;
        const double units = kind.run(instance, together);
        return 1e6 * clock.used() / units;
      };
      const double separate = microseconds(false), graph = microseconds(true);
      std::printf("%-20s %6d %10.1f %10.1f %6.2f\n", kind.name, tasks, separate, graph,
                  separate / graph);
    }
}
