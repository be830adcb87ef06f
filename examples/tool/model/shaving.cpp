#include "model/shaving.hh"

#include <algorithm>
#include <vector>

namespace Tool {

using namespace Gecode;

namespace {

/// Trials are numbered: three a task, for these in turn.
enum Side { earliest, latest, modes, sides };

class Shaver {
public:
  Shaver(Model &model, Budget &budget, Outcome &work)
      : model_(model), budget_(budget), work_(work),
        survived_(static_cast<std::size_t>(sides) * model.starts().size(), -1) {}

  /// Goes round until every trial has survived since the last cut. Earliest starts are tried from
  /// the last task backwards and latest starts from the first, since one trial then often vouches
  /// for the rest of its chain.
  bool run() {
    const int count = model_.starts().size();
    for (long long before = -1; before != cuts_;) {
      before = cuts_;
      for (int i = 0; i < count; i++) {
        if (budget_.spent())
          return true;
        if (!shave_start(count - 1 - i, earliest) || !shave_start(i, latest) || !shave_modes(i))
          return false;
      }
    }
    return true;
  }

private:
  long long &survived(int task, Side side) {
    return survived_[static_cast<std::size_t>(sides) * task + side];
  }

  /// Cuts slices of doubling width off one side while they fail, then bisects the slice that
  /// survives. Each cut is propagated at once, which often removes more than the slice.
  bool shave_start(int task, Side side) {
    const IntVar start = model_.starts()[task];
    const int sign = side == earliest ? 1 : -1; // times are mirrored for the latest start
    const auto near = [&] { return side == earliest ? start.min() : -start.max(); };
    int safe = side == earliest ? start.max() : -start.min(); // the slice up to here survived
    for (int width = 1; survived(task, side) != cuts_ && near() < safe;) {
      const int edge = near() + std::min(width - 1, (safe - near()) / 2);
      const std::unique_ptr<Model> trial = clone_of(model_);
      rel(*trial, trial->starts()[task], side == earliest ? IRT_LQ : IRT_GQ, sign * edge);
      if (survives(*trial, work_)) {
        safe = edge;
        note_survivors(*trial);
        continue;
      }
      rel(model_, start, side == earliest ? IRT_GR : IRT_LE, sign * edge);
      if (!propagate_cut())
        return false;
      width = std::min(2 * width, Instance::max_horizon);
    }
    return true;
  }

  bool shave_modes(int task) {
    if (model_.modes().size() == 0 || survived(task, modes) == cuts_)
      return true;
    const IntVar mode = model_.modes()[task];
    survived(task, modes) = cuts_;
    for (int m = mode.min(); m <= mode.max() && !mode.assigned(); m++) {
      if (!mode.in(m))
        continue;
      const std::unique_ptr<Model> trial = clone_of(model_);
      rel(*trial, trial->modes()[task], IRT_EQ, m);
      if (survives(*trial, work_))
        continue;
      rel(model_, mode, IRT_NQ, m);
      if (!propagate_cut())
        return false;
    }
    return true;
  }

  bool propagate_cut() {
    cuts_++;
    return survives(model_, work_);
  }

  /// A task that a surviving trial has pinned to one of its bounds would survive its own trial.
  void note_survivors(const Model &trial) {
    for (int i = 0; i < trial.starts().size(); i++) {
      if (trial.starts()[i].max() == model_.starts()[i].min())
        survived(i, earliest) = cuts_;
      if (trial.starts()[i].min() == model_.starts()[i].max())
        survived(i, latest) = cuts_;
    }
  }

  Model &model_;
  Budget &budget_;
  Outcome &work_;
  long long cuts_ = 0;
  std::vector<long long> survived_; // the number of cuts when each trial last survived
};

} // namespace

bool shave(Model &model, Budget &budget, Outcome &work) {
  return Shaver(model, budget, work).run();
}

} // namespace Tool
