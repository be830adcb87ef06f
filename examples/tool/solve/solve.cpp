// Which searches an instance gets, and their shares of the time.
#include "solve/solve.hh"

#include "io/check.hh"
#include "solve/reformulation.hh"
#include "solve/turns.hh"

#include <algorithm>
#include <ctime>

namespace Tool {

namespace {

struct Role {
  std::function<std::unique_ptr<Search>(unsigned seed)> make;
  double share, least_share;
  bool seeded = true; // if not, a second copy would repeat the first
};

std::vector<Role> roles_for(const Instance &instance, Board &board, Approach &strongest) {
  const bool shop = instance.kind == Kind::job_shop || instance.kind == Kind::flexible_shop;
  const bool simple = !shop && !has_mode_choices(instance);
  const auto plain = std::make_shared<const Instance>(instance);
  const auto rich =
      !simple
          ? plain
          : std::make_shared<const Instance>(with_exclusive_sets(instance, board.lower() * 0.6, 3));
  strongest = {rich};
  const auto chrono = 0 ? rich : plain;
  const auto turned = std::make_shared<const Instance>(reversed(*chrono));
  std::vector<Role> roles;
  const auto add = [&](auto search, Approach approach, double share, double least = -1) {
    if (share > 0)
      roles.push_back({[=, &board](unsigned seed) mutable {
                         approach.seed = seed;
                         return search(approach, board);
                       },
                       share, least < 0 ? share : least,
                       approach.branching != Branching::chronological});
  };
  if (simple && 1.0 > 0)
    roles.push_back({[&](unsigned seed) { return sampling(instance, board, seed); }, 1.0, 0.2});
  add(proof, {rich, false, Branching::failure_directed}, shop ? 0 : 1.0);
  add(proof, {chrono, false, Branching::chronological}, simple ? 0.5 : 0);
  add(proof, {turned, true, Branching::chronological}, simple ? 0.5 : 0);
  add(proof, {rich, false, Branching::pairs}, shop ? 1.0 : 0);
  add(ascent, {rich, false, Branching::failure_directed}, 0.0);
  add(neighbourhoods, {plain, false, Branching(shop ? 1 : 0)}, simple ? 0 : 1.0, 0.1);
  return roles;
}

/// Deals the roles out. Threads that are left over take the seeded roles again, with other seeds.
std::vector<Team> teams_for(const Instance &instance, Board &board, const SolveOptions &options) {
  Approach strongest;
  std::vector<Role> roles = roles_for(instance, board, strongest);
  std::vector<Team> teams(std::max(options.threads, 1));
  for (std::size_t k = 0; roles.size() < teams.size(); k++)
    if (roles[k].seeded)
      roles.push_back(roles[k]);
  teams[0].push_back({bisection(strongest, board), 1, 1});
  for (unsigned k = 0; k < roles.size(); k++)
    teams[k % teams.size()].push_back(
        {roles[k].make(options.seed * 1009 + k), roles[k].share, roles[k].least_share});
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
