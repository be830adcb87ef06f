#include "solve/turns.hh"

#include <gecode/search.hh>

#include <algorithm>
#include <exception>

#if defined(__SANITIZE_ADDRESS__)
#define CHECKS_LEAKS
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define CHECKS_LEAKS
#endif
#endif

#ifdef CHECKS_LEAKS
#include <sanitizer/lsan_interface.h>
#endif

namespace Tool {

namespace {

void play(Team &team, Board &board) {
  constexpr double first_round = 200, longest_round = 4000, growth = 1.2, fading = 0.9;
  for (double round = first_round; !team.empty(); round = std::min(round * growth, longest_round)) {
    for (Turn &turn : team) {
      if (board.finished())
        return;
      const int upper = board.upper();
      if (!turn.search->advance(1 + static_cast<long>(round * turn.current_share)))
        turn.search.reset();
      turn.current_share = board.upper() < upper
                               ? turn.share
                               : std::max(turn.current_share * fading, turn.least_share);
    }
    team.erase(
        std::remove_if(team.begin(), team.end(), [](const Turn &turn) { return !turn.search; }),
        team.end());
  }
}

/// A team as an asset of Gecode's portfolio engine. Its searches have models of their own, so its
/// schedules go to the board and not through the engine.
class Asset : public Gecode::Search::Engine {
public:
  Asset(Team &team, Board &board, std::exception_ptr &error)
      : team_(team), board_(board), error_(error) {}

  Gecode::Space *next() override {
    try {
      play(team_, board_);
    } catch (...) {
      error_ = std::current_exception();
      board_.abandon();
    }
    return nullptr;
  }

  Gecode::Search::Statistics statistics() const override { return {}; }
  bool stopped() const override { return false; }

private:
  Team &team_;
  Board &board_;
  std::exception_ptr &error_;
};

class AssetBuilder : public Gecode::Search::Builder {
public:
  explicit AssetBuilder(Asset *asset) : Builder({}, false), asset_(asset) {}

  Gecode::Search::Engine *operator()(Gecode::Space *root) const override {
    delete root;
    return asset_;
  }

private:
  Asset *asset_;
};

struct Empty : Gecode::Space {
  Gecode::Space *copy() override { return new Empty(*this); }
};

std::unique_ptr<Gecode::PBS<Empty>> portfolio(std::vector<Team> &teams, Board &board,
                                              std::vector<std::exception_ptr> &errors) {
#ifdef CHECKS_LEAKS
  const __lsan::ScopedDisabler disabler; // Gecode 6.2 never frees a parallel portfolio's assets
#endif
  Gecode::SEBs builders;
  for (std::size_t k = 0; k < teams.size(); k++)
    builders << new AssetBuilder(new Asset(teams[k], board, errors[k]));
  Gecode::Search::Options options;
  options.threads = static_cast<double>(teams.size());
  options.clone = false;
  return std::make_unique<Gecode::PBS<Empty>>(new Empty, builders, options);
}

} // namespace

void take_turns(std::vector<Team> teams, Board &board) {
  if (teams.size() == 1) {
    play(teams[0], board);
    return;
  }
  std::vector<std::exception_ptr> errors(teams.size());
  portfolio(teams, board, errors)->next();
  for (const std::exception_ptr &error : errors)
    if (error)
      std::rethrow_exception(error);
}

} // namespace Tool
