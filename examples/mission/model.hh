// The mission as a Gecode model. The batteries last longest if it ends as early as it can.
#ifndef ERGON_EXAMPLES_MISSION_MODEL_HH
#define ERGON_EXAMPLES_MISSION_MODEL_HH

#include "mission.hh"

#include <ergon/gecode.hh>

#include <gecode/minimodel.hh>

namespace Lander {

/// The chains and the power limits. limit_memories adds the rest.
class MissionModel : public Gecode::IntMinimizeSpace {
public:
  explicit MissionModel(const Mission &mission)
      : start(*this, mission.task_count(), 0, mission.horizon), end(*this, 0, mission.horizon) {
    using namespace Gecode;
    for (int i = 0; i < start.size(); i++) {
      const bool last = i + 1 == start.size() || mission.instrument[i + 1] != mission.instrument[i];
      rel(*this, start[i] + mission.duration[i] <= (last ? end : start[i + 1]));
    }
    for (const PowerLimit &limit : mission.power_limits) {
      IntVarArgs starts;
      IntArgs durations, watts;
      for (int i = 0; i < start.size(); i++)
        if (limit.first <= mission.instrument[i] && mission.instrument[i] <= limit.last) {
          starts << start[i];
          durations << mission.duration[i];
          watts << mission.power[i];
        }
      Ergon::cumulative(*this, limit.watts, starts, durations, watts);
    }
    // The sweep is exact up to the first open task, so plans are built from left to right.
    branch(*this, start, tiebreak(INT_VAR_MIN_MIN(), INT_VAR_MAX_MIN()), INT_VAL_MIN());
    assign(*this, end, INT_ASSIGN_MIN());
  }

  void limit_memories(const Mission &mission, std::uint32_t rules = ERGON_TRANSFER_ALL) {
    Gecode::IntVarArgs memory;
    for (const int size : mission.memory)
      memory << Gecode::IntVar(*this, size, size);
    Ergon::data_transfer(*this, start, mission.duration, mission.rate, mission.instrument, memory,
                         mission.mass, mission.bandwidth, mission.dump, mission.visible_from,
                         mission.visible_to, rules);
  }

  MissionModel(MissionModel &other) : IntMinimizeSpace(other) {
    start.update(*this, other.start);
    end.update(*this, other.end);
  }
  Space *copy() override { return new MissionModel(*this); }
  Gecode::IntVar cost() const override { return end; }

  Plan plan() const {
    Plan starts;
    for (const Gecode::IntVar &x : start)
      starts.push_back(x.val());
    return starts;
  }

  Gecode::IntVarArray start;
  Gecode::IntVar end;
};

} // namespace Lander

#endif
