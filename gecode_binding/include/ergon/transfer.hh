// The data transfer of the Philae lander. Include <ergon/gecode.hh>.
#ifndef ERGON_TRANSFER_HH
#define ERGON_TRANSFER_HH

#include <ergon/interval.hh>

#include <cstdint>

namespace Ergon {

/// While task i runs, it adds rate[i] a unit of time to the memory of experiment[i], which counts
/// from 0. Experiment k never holds more than memory[k].
///
/// While x experiments are running a task, up to bandwidth[x] a unit of time moves on to a mass
/// memory of size `mass`, from experiment 0 first. That is dumped at the rate `dump` during the
/// windows [visible_from, visible_to). <ergon/transfer.h> has the whole definition, and the
/// `rules`.
///
/// Throws Gecode::Int::ArgumentSizeMismatch unless there is one more bandwidth than memories and
/// the other arrays match. Throws Gecode::Exception, with the cause, for a negative constant, an
/// unknown experiment or rule, a window that ends before it begins, and amounts that reach 2^61.
ERGON_API void data_transfer(Gecode::Home home, const Gecode::IntVarArgs &start,
                             const Gecode::IntArgs &duration, const Gecode::IntArgs &rate,
                             const Gecode::IntArgs &experiment, const Gecode::IntVarArgs &memory,
                             int mass, const Gecode::IntArgs &bandwidth, int dump,
                             const Gecode::IntArgs &visible_from, const Gecode::IntArgs &visible_to,
                             std::uint32_t rules = ERGON_TRANSFER_ALL);

/// The same with optional tasks and more variables. Durations, rates and sizes lose their negative
/// values. An absent task's variables are otherwise free.
ERGON_API void data_transfer(Gecode::Home home, const Gecode::IntVarArgs &start,
                             const Gecode::IntVarArgs &duration, const Gecode::BoolVarArgs &present,
                             const Gecode::IntVarArgs &rate, const Gecode::IntArgs &experiment,
                             const Gecode::IntVarArgs &memory, const Gecode::IntVar &mass,
                             const Gecode::IntArgs &bandwidth, int dump,
                             const Gecode::IntArgs &visible_from, const Gecode::IntArgs &visible_to,
                             std::uint32_t rules = ERGON_TRANSFER_ALL);

/// The same on intervals.
ERGON_API void data_transfer(Gecode::Home home, const IntervalArgs &tasks,
                             const Gecode::IntArgs &rate, const Gecode::IntArgs &experiment,
                             const Gecode::IntVarArgs &memory, int mass,
                             const Gecode::IntArgs &bandwidth, int dump,
                             const Gecode::IntArgs &visible_from, const Gecode::IntArgs &visible_to,
                             std::uint32_t rules = ERGON_TRANSFER_ALL);

} // namespace Ergon

#endif
