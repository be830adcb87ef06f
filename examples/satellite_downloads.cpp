// A satellite downloads files over a few channels, and at most one at a time from each memory bank.
// The greedy algorithm of Hebrard's slides gives the Scheduler its warm start.
//
// Prints: greedy: 152, optimal: 148
#include <ergon/gecode.hh>

#include <gecode/minimodel.hh>

#include <algorithm>
#include <iostream>
#include <memory>
#include <numeric>
#include <vector>

using namespace Gecode;

namespace {

// The seconds that each file takes, bank by bank and longest first. The figures are invented.
const std::vector<std::vector<int>> banks = {
    {47, 31, 22}, {53, 38}, {41, 29, 17}, {59, 26}, {44, 35}};
const int channels = 3;

class Downloads : public IntMinimizeSpace {
public:
  Downloads() : makespan(*this, 0, 1000) {
    IntVarArgs starts;
    for (const std::vector<int> &files : banks) {
      const IntVarArgs of_bank(*this, static_cast<int>(files.size()), 0, makespan.max());
      Ergon::unary(*this, of_bank, files);
      starts << of_bank;
      seconds.insert(seconds.end(), files.begin(), files.end());
    }
    Ergon::cumulative(*this, channels, starts, seconds, IntArgs::create(starts.size(), 1, 0));
    for (int i = 0; i < starts.size(); i++)
      rel(*this, starts[i] + seconds[i] <= makespan);
    start = IntVarArray(*this, starts);
    Ergon::schedule_or_postpone(*this, {starts, seconds});
    assign(*this, makespan, INT_ASSIGN_MIN());
  }

  Downloads(Downloads &other) : IntMinimizeSpace(other), seconds(other.seconds) {
    start.update(*this, other.start);
    makespan.update(*this, other.makespan);
  }
  Space *copy() override { return new Downloads(*this); }
  IntVar cost() const override { return makespan; }

  std::vector<int> seconds;
  IntVarArray start;
  IntVar makespan;
};

/// Takes the longest file of the bank with the most work left, and starts it as early as it can.
/// Propagation knows when that is.
void schedule_greedily(Downloads &model) {
  std::vector<int> work_left, next_file;
  int file_count = 0;
  for (const std::vector<int> &files : banks) {
    work_left.push_back(std::accumulate(files.begin(), files.end(), 0));
    next_file.push_back(file_count);
    file_count += static_cast<int>(files.size());
  }
  for (int left = file_count; left > 0 && model.status() != SS_FAILED; left--) {
    const auto bank = std::max_element(work_left.begin(), work_left.end()) - work_left.begin();
    const int file = next_file[bank]++;
    work_left[bank] -= model.seconds[file];
    rel(model, model.start[file] == model.start[file].min());
  }
}

} // namespace

int main() {
  Downloads greedy;
  schedule_greedily(greedy);
  if (greedy.status() == SS_FAILED)
    return 1;
  IntArgs greedy_starts;
  for (const IntVar &start : greedy.start)
    greedy_starts << start.val();
  int shortest = greedy.makespan.min();
  std::cout << "greedy: " << shortest;

  Downloads model;
  Ergon::Scheduler<Downloads> engine(&model);
  engine.warm_start(model.start, greedy_starts);
  while (const std::unique_ptr<Downloads> better{engine.next()})
    shortest = better->makespan.val();
  std::cout << ", optimal: " << shortest << '\n';
  return 0;
}
