// A project as plain values, with its constraints by definition, and a search of the core for it.
#ifndef ERGON_TESTS_SEARCH_PROJECT_HH
#define ERGON_TESTS_SEARCH_PROJECT_HH

#include <ergon/search.h>

#include <reference/generator.hh>

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

namespace SearchTests {

using Values = std::vector<std::int32_t>;

struct Project {
  Values start_min, start_max, duration, before, after, capacity;
  std::vector<Values> demand; // by resource and task
  std::vector<std::uint8_t> presence;

  int size() const { return static_cast<int>(duration.size()); }
  bool present(int i) const { return presence[i] == ERGON_PRESENT; }

  ergon_tasks tasks() {
    ergon_tasks view{};
    view.size = sizeof view;
    view.count = size();
    view.start_min = start_min.data();
    view.start_max = start_max.data();
    view.duration_min = duration.data();
    view.presence = presence.data();
    return view;
  }

  bool obeys_precedences(const Values &start) const {
    for (std::size_t k = 0; k < before.size(); k++)
      if (present(before[k]) && present(after[k]) &&
          start[before[k]] + duration[before[k]] > start[after[k]])
        return false;
    return true;
  }

  bool fits_resources(const Values &start) const {
    for (std::size_t r = 0; r < capacity.size(); r++)
      for (int i = 0; i < size(); i++) {
        long long load = 0;
        for (int j = 0; j < size(); j++)
          if (present(j) && start[j] <= start[i] && start[i] < start[j] + duration[j])
            load += demand[r][j];
        if (load > capacity[r])
          return false;
      }
    return true;
  }

  bool exclusive(int i, int j) const {
    for (std::size_t r = 0; r < capacity.size(); r++)
      if (i != j && demand[r][i] > capacity[r] - demand[r][j])
        return true;
    return false;
  }
};

/// A search at an odd address, in memory of exactly the stated size.
struct Built {
  Built(const Project &p, ergon_strategy strategy, unsigned seed = 0) : everyone(p.size()) {
    std::iota(everyone.begin(), everyone.end(), 0);
    for (std::size_t r = 0; r < p.capacity.size(); r++)
      resources.push_back({p.capacity[r], p.size(), everyone.data(), p.demand[r].data()});
    structure = {sizeof structure, p.size(),       static_cast<int>(p.before.size()),
                 p.before.data(),  p.after.data(), static_cast<int>(resources.size()),
                 resources.data()};
    EXPECT_EQ(ergon_search_size(&structure, strategy, &bytes), ERGON_UNCHANGED);
    memory.assign(bytes + 1, '?');
    EXPECT_EQ(ergon_search_init(&structure, strategy, seed, &memory[1], bytes, &search),
              ERGON_UNCHANGED);
    node.resize((ergon_search_node_size(search) + 7) / 8);
  }

  ergon_status propagate(Project &p) {
    ergon_tasks tasks = p.tasks();
    std::vector<char> workspace(ergon_search_workspace_size(search));
    return ergon_search_propagate(search, node.data(), &tasks, workspace.data(), workspace.size());
  }

  ergon_status order(int first, int second) {
    const ergon_decision decision{1, {{ERGON_ENDS_BEFORE, first, second}}, {}};
    return ergon_search_commit(search, node.data(), &decision, 0);
  }

  Values everyone;
  std::vector<ergon_resource> resources;
  ergon_structure structure;
  std::size_t bytes = 0;
  std::vector<char> memory;
  ergon_search *search = nullptr;
  std::vector<std::uint64_t> node;
};

} // namespace SearchTests

#endif
