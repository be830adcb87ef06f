// Tabu search on the machine sequences of a shop, for the sizes where a tree search improves
// slowly.
//
// A step takes an operation of one critical path and moves it to an end of its block, from an end
// into the block, or to another of its machines. Moves are judged by the longest path through the
// operations that they shift (Balas and Vazacopoulos), and may not be undone for a few steps.
#include "solve/searches.hh"

#include <algorithm>
#include <random>

namespace Tool {

namespace {

class Tabu : public Search {
public:
  Tabu(const Instance &instance, Board &board, unsigned seed)
      : tasks_(instance.tasks), board_(board), random_(seed),
        count_(static_cast<int>(tasks_.size())), operations_(count_ + 1), predecessors_(count_),
        sequences_(instance.resources.size()), banned_until_(std::size_t{1} << ban_bits) {
    for (int i = 0; i < count_; i++)
      for (const int successor : tasks_[i].successors)
        predecessors_[successor].push_back(i);
  }

  bool advance(long nodes) override {
    for (; nodes > 0 && board_.upper() != Board::none && !board_.finished(); nodes--) {
      if (board_.upper() < shortest_ || step_ > last_gain_ + patience)
        load(*board_.best());
      step();
    }
    return true;
  }

private:
  static constexpr int ban_bits = 16, least_tenure = 3, tenure_spread = 8;
  static constexpr long patience = 20'000; // steps without a gain before a return to the best

  /// The head is the earliest start; the tail is the longest path from the start to the end. Those
  /// "of the job" leave out the machine, and the tail there the operation itself. The operation
  /// after the last, all 0, stands for none.
  struct Operation {
    int mode, machine, duration, place, before, after;
    int head, tail, job_head, job_tail, waiting;
  };

  /// `place` counts in the sequence without the task.
  struct Move {
    int task = -1, mode = 0, place = 0;
    long long estimate = 0;
  };

  int machine_of(int task, int mode) const {
    const Mode &way = tasks_[task].modes[mode];
    return way.duration > 0 && !way.uses.empty() ? way.uses[0].resource : -1;
  }

  void set_mode(int task, int mode) {
    Operation &operation = operations_[task];
    operation.mode = mode;
    operation.machine = machine_of(task, mode);
    operation.duration = tasks_[task].modes[mode].duration;
    operation.before = operation.after = count_;
  }

  void link(int machine) {
    const std::vector<int> &sequence = sequences_[machine];
    for (std::size_t k = 0; k < sequence.size(); k++) {
      Operation &operation = operations_[sequence[k]];
      operation.place = static_cast<int>(k);
      operation.before = k > 0 ? sequence[k - 1] : count_;
      operation.after = k + 1 < sequence.size() ? sequence[k + 1] : count_;
    }
  }

  void load(const Schedule &schedule) {
    for (std::vector<int> &sequence : sequences_)
      sequence.clear();
    for (int i = 0; i < count_; i++) {
      set_mode(i, schedule[i].mode);
      if (operations_[i].machine >= 0)
        sequences_[operations_[i].machine].push_back(i);
    }
    for (std::size_t m = 0; m < sequences_.size(); m++) {
      std::sort(sequences_[m].begin(), sequences_[m].end(),
                [&](int a, int b) { return schedule[a].start < schedule[b].start; });
      link(static_cast<int>(m));
    }
    shortest_ = Board::none;
    evaluate();
  }

  int end_of(int task) const { return operations_[task].head + operations_[task].duration; }

  /// Computes heads and tails, and offers the schedule if it is the shortest since the last load.
  void evaluate() {
    order_.clear();
    for (int i = 0; i < count_; i++) {
      Operation &operation = operations_[i];
      operation.job_head = 0;
      operation.waiting =
          static_cast<int>(predecessors_[i].size()) + (operation.before < count_ ? 1 : 0);
      if (operation.waiting == 0)
        order_.push_back(i);
    }
    length_ = 0;
    for (std::size_t next = 0; next < order_.size(); next++) {
      Operation &operation = operations_[order_[next]];
      operation.head = std::max(operation.job_head, end_of(operation.before));
      const int end = operation.head + operation.duration;
      length_ = std::max(length_, end);
      for (const int successor : tasks_[order_[next]].successors) {
        operations_[successor].job_head = std::max(operations_[successor].job_head, end);
        if (--operations_[successor].waiting == 0)
          order_.push_back(successor);
      }
      if (operation.after < count_ && --operations_[operation.after].waiting == 0)
        order_.push_back(operation.after);
    }
    for (auto task = order_.rbegin(); task != order_.rend(); ++task) {
      Operation &operation = operations_[*task];
      operation.job_tail = 0;
      for (const int successor : tasks_[*task].successors)
        operation.job_tail = std::max(operation.job_tail, operations_[successor].tail);
      operation.tail =
          operation.duration + std::max(operation.job_tail, operations_[operation.after].tail);
    }
    if (length_ >= shortest_)
      return;
    shortest_ = length_;
    last_gain_ = step_;
    Schedule schedule(count_);
    for (int i = 0; i < count_; i++)
      schedule[i] = {operations_[i].head, operations_[i].mode};
    board_.offer(schedule);
  }

  /// False only if there is no path from `from` to `to`.
  bool may_reach(int from, int to) const {
    return from == to ||
           (from < count_ && to < count_ && end_of(from) <= operations_[to].head &&
            operations_[from].tail - operations_[from].duration >= operations_[to].tail);
  }

  /// Whether the task can go between these two without closing a cycle.
  bool can_go(int task, int before, int after) const {
    const std::vector<int> &later = tasks_[task].successors, &earlier = predecessors_[task];
    return std::none_of(later.begin(), later.end(), [&](int j) { return may_reach(j, before); }) &&
           std::none_of(earlier.begin(), earlier.end(), [&](int j) { return may_reach(after, j); });
  }

  /// Of `first` before `second`, or of mode m for `first` if `second` is ~m. Pairs may share a ban.
  long &ban(int first, int second) {
    const std::uint32_t hash = static_cast<std::uint32_t>(first) * 0x9e3779b1U +
                               static_cast<std::uint32_t>(second) * 0x85ebca6bU;
    return banned_until_[hash >> (32 - ban_bits)];
  }

  void consider(const Move &move, bool banned) {
    if (random_() % ++moves_seen_ == 0)
      any_ = move;
    if ((banned && move.estimate >= shortest_) ||
        (best_.task >= 0 && move.estimate > best_.estimate))
      return;
    ties_ = best_.task >= 0 && move.estimate == best_.estimate ? ties_ + 1 : 1;
    if (random_() % ties_ == 0)
      best_ = move;
  }

  void consider_shift(const std::vector<int> &sequence, int from, int to) {
    const int task = sequence[from], low = std::min(from, to), high = std::max(from, to);
    if (from == to ||
        !(from < to ? can_go(task, sequence[to], count_) : can_go(task, count_, sequence[to])))
      return;
    long long end = end_of(operations_[sequence[low]].before), longest = 0;
    bool banned = false;
    for (int k = low; k <= high; k++) {
      const int moved = k == to ? task : sequence[from < to ? k + 1 : k - 1];
      end = std::max<long long>(end, operations_[moved].job_head) + operations_[moved].duration;
      longest = std::max(longest, end + operations_[moved].job_tail);
      banned =
          banned || (moved != task && (from < to ? ban(moved, task) : ban(task, moved)) > step_);
    }
    longest = std::max(longest, end + operations_[operations_[sequence[high]].after].tail);
    consider({task, operations_[task].mode, to, longest}, banned);
  }

  void consider_other_machines(int task) {
    const Operation &operation = operations_[task];
    for (int mode = 0; mode < static_cast<int>(tasks_[task].modes.size()); mode++) {
      if (mode == operation.mode)
        continue;
      const int machine = machine_of(task, mode);
      const int length = machine < 0 ? 0 : static_cast<int>(sequences_[machine].size());
      Move best;
      for (int place = 0, before = count_, k = 0; k <= length; k++) {
        const int after = k < length ? sequences_[machine][k] : count_;
        if (after == task)
          continue;
        const long long estimate = 0LL + std::max(operation.job_head, end_of(before)) +
                                   tasks_[task].modes[mode].duration +
                                   std::max(operation.job_tail, operations_[after].tail);
        if ((best.task < 0 || estimate < best.estimate) && can_go(task, before, after))
          best = {task, mode, place, estimate};
        before = after;
        place++;
      }
      if (best.task >= 0)
        consider(best, ban(task, ~mode) > step_);
    }
  }

  void consider_block(int first, int last) {
    if (first == last)
      return;
    const std::vector<int> &sequence = sequences_[operations_[first].machine];
    const int low = operations_[first].place, high = operations_[last].place;
    for (int k = low; k <= high; k++) {
      if (operations_[first].head > 0) {
        consider_shift(sequence, k, low);
        if (k > low + 1)
          consider_shift(sequence, low, k);
      }
      if (end_of(last) < length_) {
        consider_shift(sequence, k, high);
        if (k < high - 1)
          consider_shift(sequence, high, k);
      }
    }
  }

  /// Walks a random critical path from its start.
  void consider_critical_path() {
    int task = count_;
    for (unsigned i = 0, seen = 0; i < tasks_.size(); i++)
      if (operations_[i].tail == length_ && random_() % ++seen == 0)
        task = static_cast<int>(i);
    for (int first = task; task < count_;) {
      consider_other_machines(task);
      const Operation &operation = operations_[task];
      const int rest = operation.tail - operation.duration;
      int next = operations_[operation.after].tail == rest ? operation.after : count_;
      for (const int successor : tasks_[task].successors)
        if (operations_[successor].tail == rest && (next == count_ || random_() % 2 == 0))
          next = successor;
      if (next == count_ || next != operation.after) {
        consider_block(first, task);
        first = next;
      }
      task = next;
    }
  }

  void make(const Move &move) {
    const Operation old = operations_[move.task];
    const long until = step_ + least_tenure + static_cast<long>(random_() % tenure_spread);
    if (move.mode != old.mode)
      ban(move.task, ~old.mode) = until;
    if (old.machine >= 0) {
      std::vector<int> &sequence = sequences_[old.machine];
      sequence.erase(sequence.begin() + old.place);
      for (int k = std::min(old.place, move.place);
           move.mode == old.mode && k < std::max(old.place, move.place); k++)
        (old.place < move.place ? ban(move.task, sequence[k]) : ban(sequence[k], move.task)) =
            until;
      link(old.machine);
    }
    set_mode(move.task, move.mode);
    if (const int machine = operations_[move.task].machine; machine >= 0) {
      sequences_[machine].insert(sequences_[machine].begin() + move.place, move.task);
      link(machine);
    }
  }

  void step() {
    step_++;
    best_ = any_ = {};
    moves_seen_ = 0;
    consider_critical_path();
    if (any_.task < 0)
      return;
    make(best_.task >= 0 ? best_ : any_);
    evaluate();
  }

  const std::vector<Task> &tasks_;
  Board &board_;
  std::minstd_rand random_;
  const int count_;
  std::vector<Operation> operations_;
  std::vector<std::vector<int>> predecessors_, sequences_;
  std::vector<int> order_;
  std::vector<long> banned_until_;
  int length_ = 0, shortest_ = Board::none;
  long step_ = 0, last_gain_ = 0;
  Move best_, any_;
  unsigned moves_seen_ = 0, ties_ = 0;
};

} // namespace

std::unique_ptr<Search> tabu(const Instance &instance, Board &board, unsigned seed) {
  return std::make_unique<Tabu>(instance, board, seed);
}

} // namespace Tool
