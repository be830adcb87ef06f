// Which searches an instance gets, and their shares of the time.
#include "solve/solve.hh"

#include "io/check.hh"
#include "solve/implied.hh"
#include "solve/reformulation.hh"
#include "solve/turns.hh"

#include <algorithm>
#include <cmath>
#include <ctime>

namespace Tool {

namespace {

struct Role {
  std::function<std::unique_ptr<Search>(unsigned seed)> make;
  double share, least_share;
  bool seeded = true; // if not, a second copy would repeat the first
};

using Shared = std::shared_ptr<const Instance>;

/// Ordering pairs keeps a byte or two a pair in each copy, and a path decides every pair.
bool has_few_pairs(const Instance &instance) {
  std::vector<long long> users(instance.resources.size());
  long long pairs = 0;
  for (const Task &task : instance.tasks)
    for (const Mode &mode : task.modes)
      for (const Use &use : mode.uses)
        pairs += users[use.resource]++;
  return pairs <= 30'000;
}

/// The search for schedules comes first. The larger the instance, the less hope of a proof, and the
/// more of its share it keeps. `rich` is the instance with implied resources.
std::vector<Role> roles_for(const Instance &instance, const Shared &rich, Board &board) {
  const auto on = [&board](auto search, const Approach &approach) {
    return [=, &board](unsigned seed) {
      return search({approach.instance, approach.reversed, approach.branching, seed}, board);
    };
  };
  const auto plainly = [&](auto search) {
    return [search, &instance, &board](unsigned seed) { return search(instance, board, seed); };
  };
  const auto size_over = [&](double typical) {
    return static_cast<double>(instance.tasks.size()) / typical;
  };
  std::vector<Role> roles;
  if (is_shop(instance)) {
    const double least = std::clamp(size_over(350) * size_over(350), 0.05, 4.0);
    const Branching branching =
        has_few_pairs(instance) ? Branching::pairs : Branching::failure_directed;
    roles.push_back({plainly(tabu), std::max(1.0, least), least});
    roles.push_back({on(proof, {rich, false, branching}), 1, 1});
  } else {
    const bool choices = has_mode_choices(instance);
    const double least = std::clamp(size_over(200) * size_over(200), 0.02, 1.0);
    roles.push_back({plainly(sampling), choices ? 0.1 : 1, choices ? 0.01 : least});
    roles.push_back({on(proof, {rich, false, Branching::failure_directed}), 1, 1});
    if (const double share = std::min(1.0, 1 / std::pow(size_over(32), 3));
        !choices && share > 0.03) {
      const Shared turned = std::make_shared<const Instance>(reversed(*rich));
      roles.push_back({on(proof, {rich, false, Branching::chronological}), share, share, false});
      roles.push_back({on(proof, {turned, true, Branching::chronological}), share, share, false});
    }
    roles.push_back({on(neighbourhoods, {rich}), 0.4, choices ? 0.2 : least});
  }
  roles.push_back({on(ascent, {rich}), 0.05, 0.05});
  return roles;
}

Instance with_implied_resources(const Instance &instance, int lower_bound) {
  if (is_shop(instance))
    return instance;
  return with_exclusive_sets(with_priced_resource(instance, lower_bound),
                             static_cast<int>(0.6 * lower_bound), 3);
}

/// Deals the roles out. Threads that are left over take the seeded roles again, with other seeds.
std::vector<Team> teams_for(const Instance &instance, Board &board, const SolveOptions &options) {
  const Shared rich =
      std::make_shared<const Instance>(with_implied_resources(instance, board.lower()));
  std::vector<Role> roles = roles_for(instance, rich, board);
  std::vector<Team> teams(std::max(options.threads, 1));
  for (std::size_t k = 0; roles.size() < teams.size(); k++)
    if (roles[k].seeded)
      roles.push_back(roles[k]);
  for (unsigned k = 0; k < roles.size(); k++)
    teams[k % teams.size()].push_back(
        {roles[k].make(options.seed * 1009 + k), roles[k].share, roles[k].least_share});
  teams[0].insert(teams[0].begin() + 1, {bisection({rich}, board), 1, 1});
  return teams;
}

} // namespace

Outcome solve(const Instance &instance, const SolveOptions &options) {
  const std::clock_t began = std::clock();
  Board board(instance, options);
  board.refute(plain_infeasibility(instance) ? Board::none - 1 : plain_lower_bound(instance) - 1);
  if (board.lower() != Board::none)
    sampling(instance, board, options.seed);
  if (!board.finished())
    take_turns(teams_for(instance, board, options), board);
  Outcome outcome = board.outcome();
  outcome.cpu_seconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
  return outcome;
}

} // namespace Tool
