// The C++ declarations of release 1.0, without their comments. Do not edit them.
#ifndef ERGON_GECODE_HH
#define ERGON_GECODE_HH

#include <ergon/ergon.h>

#include <gecode/int.hh>

#include <cstdint>
#include <memory>
#include <vector>

namespace Ergon {

enum class Presence { required, optional };
class ERGON_API Interval {
public:
  Interval() = default;
  Interval(Gecode::Home home, int earliest_start, int latest_end, int duration,
           Presence presence = Presence::required);
  Interval(Gecode::Home home, int earliest_start, int latest_end, int min_duration,
           int max_duration, Presence presence = Presence::required);
  Gecode::IntVar start() const { return start_; }
  Gecode::IntVar duration() const { return duration_; }
  Gecode::IntVar end() const { return end_; }
  Gecode::BoolVar present() const { return present_; }
  void update(Gecode::Space &home, Interval &other);

private:
  Gecode::IntVar start_, duration_, end_;
  Gecode::BoolVar present_;
};
using IntervalArgs = std::vector<Interval>;
ERGON_API void alternative(Gecode::Home home, const Interval &task, const IntervalArgs &options);
ERGON_API void within(Gecode::Home home, const Interval &task, int earliest_start, int latest_end);

namespace Detail {
struct Settings;
struct Tally;
} // namespace Detail
enum class ZeroDuration { strict, free };
class ERGON_API Counters {
public:
  Counters();
  ergon_rule_counters operator[](ergon_rule rule) const;

private:
  friend class Options;
  std::shared_ptr<Detail::Tally> tally_;
};
class ERGON_API Options {
public:
  Options(Gecode::IntPropLevel level = Gecode::IPL_DEF);
  Options &enable(std::uint32_t rules);
  Options &disable(std::uint32_t rules);
  Options &only(std::uint32_t rules);
  Options &zero_duration(ZeroDuration meaning);
  Options &count(const Counters &counters);

private:
  friend struct Detail::Settings;
  Detail::Settings &edit();
  std::shared_ptr<Detail::Settings> settings_;
};
ERGON_API const char *isa();

ERGON_API void precedences(Gecode::Home home, const Gecode::IntVarArgs &before,
                           const Gecode::IntArgs &lags, const Gecode::IntVarArgs &after);
ERGON_API void end_before_start(Gecode::Home home, const Interval &a, const Interval &b,
                                int lag = 0);

ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntArgs &u,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntArgs &u,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntArgs &u,
                          const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntArgs &u,
                          const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::TaskTypeArgs &t,
                          const Gecode::IntVarArgs &flex, const Gecode::IntArgs &fix,
                          const Gecode::IntArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::TaskTypeArgs &t,
                          const Gecode::IntVarArgs &flex, const Gecode::IntArgs &fix,
                          const Gecode::IntArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::TaskTypeArgs &t,
                          const Gecode::IntVarArgs &flex, const Gecode::IntArgs &fix,
                          const Gecode::IntArgs &u, const Gecode::BoolVarArgs &m,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::TaskTypeArgs &t,
                          const Gecode::IntVarArgs &flex, const Gecode::IntArgs &fix,
                          const Gecode::IntArgs &u, const Gecode::BoolVarArgs &m,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntArgs &u, const Gecode::BoolVarArgs &m,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntArgs &u, const Gecode::BoolVarArgs &m,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntVarArgs &u,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntVarArgs &u,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntVarArgs &u,
                          const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntArgs &p, const Gecode::IntVarArgs &u,
                          const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntVarArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntVarArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntVarArgs &u, const Gecode::BoolVarArgs &m,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const Gecode::IntVarArgs &s,
                          const Gecode::IntVarArgs &p, const Gecode::IntVarArgs &e,
                          const Gecode::IntVarArgs &u, const Gecode::BoolVarArgs &m,
                          const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const IntervalArgs &tasks,
                          const Gecode::IntArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const IntervalArgs &tasks,
                          const Gecode::IntArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, int c, const IntervalArgs &tasks,
                          const Gecode::IntVarArgs &u, const Options &options = {});
ERGON_API void cumulative(Gecode::Home home, Gecode::IntVar c, const IntervalArgs &tasks,
                          const Gecode::IntVarArgs &u, const Options &options = {});
ERGON_API void unary(Gecode::Home home, const Gecode::IntVarArgs &s, const Gecode::IntArgs &p,
                     const Options &options = {});
ERGON_API void unary(Gecode::Home home, const Gecode::IntVarArgs &s, const Gecode::IntArgs &p,
                     const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void unary(Gecode::Home home, const Gecode::TaskTypeArgs &t,
                     const Gecode::IntVarArgs &flex, const Gecode::IntArgs &fix,
                     const Options &options = {});
ERGON_API void unary(Gecode::Home home, const Gecode::TaskTypeArgs &t,
                     const Gecode::IntVarArgs &flex, const Gecode::IntArgs &fix,
                     const Gecode::BoolVarArgs &m, const Options &options = {});
ERGON_API void unary(Gecode::Home home, const Gecode::IntVarArgs &s, const Gecode::IntVarArgs &p,
                     const Gecode::IntVarArgs &e, const Options &options = {});
ERGON_API void unary(Gecode::Home home, const Gecode::IntVarArgs &s, const Gecode::IntVarArgs &p,
                     const Gecode::IntVarArgs &e, const Gecode::BoolVarArgs &m,
                     const Options &options = {});
ERGON_API void unary(Gecode::Home home, const IntervalArgs &tasks, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntVarArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntVarArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntVarArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntVarArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntVarArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntVarArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntVarArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntVarArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntVarArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntVarArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntVarArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntVarArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});
ERGON_API void cumulatives(Gecode::Home home, const Gecode::IntArgs &machine,
                           const Gecode::IntVarArgs &s, const Gecode::IntArgs &p,
                           const Gecode::IntVarArgs &e, const Gecode::IntArgs &u,
                           const Gecode::IntArgs &c, bool at_most, const Options &options = {});

namespace Branching {
struct Access;
struct Constraints;
class Memory;
} // namespace Branching
class ERGON_API Tasks {
public:
  Tasks(const Gecode::IntVarArgs &start, const Gecode::IntArgs &duration,
        const Gecode::BoolVarArgs &present = {});
  Tasks(const Gecode::IntVarArgs &start, const Gecode::IntVarArgs &duration,
        const Gecode::BoolVarArgs &present = {});
  Tasks(const IntervalArgs &intervals);

private:
  friend struct Branching::Access;
  Gecode::IntVarArgs start_, duration_;
  Gecode::IntArgs fixed_duration_;
  Gecode::BoolVarArgs present_;
};
class ERGON_API Structure {
public:
  Structure();
  Structure &precedence(int before, int after);
  Structure &unary(const Gecode::IntArgs &tasks);
  Structure &cumulative(int capacity, const Gecode::IntArgs &tasks, const Gecode::IntArgs &demands);
  ergon_structure describe(int task_count) const;

private:
  std::shared_ptr<Branching::Constraints> constraints_;
};
ERGON_API void schedule_or_postpone(Gecode::Home home, const Tasks &tasks);
ERGON_API void schedule_or_postpone(Gecode::Home home, const Tasks &tasks,
                                    const Structure &whole_model);
class ERGON_API Guide {
public:
  void follow(const Gecode::IntArgs &start, const Gecode::IntArgs &present = {}) const;

private:
  friend struct Branching::Access;
  std::shared_ptr<Branching::Memory> memory_;
};
ERGON_API Guide order_pairs(Gecode::Home home, const Tasks &tasks, const Structure &structure,
                            unsigned seed = 0);
ERGON_API void failure_directed(Gecode::Home home, const Tasks &tasks, unsigned seed = 0);
ERGON_API void start_greedily(Gecode::Home home, const Tasks &tasks, const Structure &structure,
                              int samples = 100, unsigned seed = 0);
ERGON_API void keep_partial_order(Gecode::Home home, const Tasks &tasks, const Tasks &best,
                                  const Structure &structure, int percent, unsigned seed);

} // namespace Ergon

#endif
