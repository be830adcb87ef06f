// Ergon::ends_before against its definition.
#include <gecode/contracts.hh>

#include <gtest/gtest.h>

namespace {

using namespace Gecode;

/// The board has the times of two intervals, and as Booleans their presence and their order.
Contracts::Owned two_intervals(std::uint64_t seed) {
  Reference::Dice dice(seed);
  auto board = std::make_unique<Board>();
  for (int count = 0; count < 2; count++) {
    const int from = dice.integer(-2, 2);
    const int shortest = dice.integer(0, 2);
    const int to = from + shortest + dice.integer(0, 3);
    const int longest = shortest + dice.integer(0, 1);
    board->watch({*board, from, to, shortest, longest,
                  dice.one_in(2) ? Ergon::Presence::optional : Ergon::Presence::required});
  }
  board->boolean();
  return board;
}

TEST(EndsBefore, IsOneExactlyIfBothIntervalsArePresentAndInOrder) {
  Reference::Dice dice(1);
  for (long left = Reference::cases(400); left > 0; left--) {
    const int lag = dice.integer(-3, 3);
    const std::size_t second = dice.one_in(8) ? 0 : 1;
    std::vector<Contracts::Values> expected = Contracts::solutions_of(*two_intervals(left));
    const auto is_wrong = [&](const Contracts::Values &v) {
      return (v[8] == 1) != (v[6] == 1 && v[6 + second] == 1 && v[2] + lag <= v[3 * second]);
    };
    expected.erase(std::remove_if(expected.begin(), expected.end(), is_wrong), expected.end());

    const Contracts::Owned board = two_intervals(left);
    rel(*board, board->booleans[2], IRT_EQ,
        Ergon::ends_before(*board, board->intervals[0], board->intervals[second], lag));
    ASSERT_EQ(Contracts::solutions_of(*board), expected) << "case " << left;
  }
}

TEST(EndsBefore, LeavesTheTimesOfAbsentTasksFree) {
  Board board;
  const IntVarArgs time = board.several(2, 0, 3);
  const BoolVar first = board.boolean(), second = board.boolean();
  board.booleans.push_back(Ergon::ends_before(board, time[0], first, time[1], second, 2));
  const std::vector<Contracts::Values> all = Contracts::solutions_of(board);
  EXPECT_EQ(all.size(), 4U * 4 * 2 * 2);
  for (const Contracts::Values &v : all)
    EXPECT_EQ(v[4] == 1, v[2] == 1 && v[3] == 1 && v[0] + 2 <= v[1]);
}

TEST(EndsBefore, MovesTheTasksAndFollowsTheirBounds) {
  Board board;
  const IntVar a = board.integer(0, 5), b = board.integer(0, 9);
  const BoolVar a_first = Ergon::ends_before(board, a, b, 3);
  rel(board, Ergon::ends_before(board, b, a, 4), IRT_EQ, 1);
  ASSERT_TRUE(board.consistent());
  EXPECT_EQ(a.min(), 4);
  EXPECT_EQ(b.max(), 1);
  EXPECT_TRUE(a_first.zero());
}

TEST(EndsBefore, TakesTheLargestValuesAndRefusesWhatIsBeyond) {
  const int most = Int::Limits::max;
  Board board;
  const Ergon::Interval a(board, -most, 0, most), b(board, most - 1, most, 0);
  const BoolVar far_apart = Ergon::ends_before(board, a, b, most);
  rel(board, far_apart, IRT_EQ, 1);
  ASSERT_TRUE(board.consistent());
  EXPECT_EQ(b.start().min(), most);
  EXPECT_THROW(Ergon::ends_before(board, a, b, most + 1), Int::OutOfLimits);
  EXPECT_THROW(Ergon::ends_before(board, a.end(), b.start(), -most - 1), Int::OutOfLimits);
  EXPECT_THROW(Ergon::ends_before(board, a, Ergon::Interval()), Exception);
}

} // namespace
