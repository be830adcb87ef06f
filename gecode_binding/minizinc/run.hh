// The search of a parsed model: by the scheduler, by the model's branchers, or by one and then the
// other. docs/minizinc.md says when which is used.
#ifndef ERGON_MINIZINC_RUN_HH
#define ERGON_MINIZINC_RUN_HH

#include "answers.hh"

namespace Ergon::MiniZinc {

/// Makes the model's branchers, searches, and prints. `timer` has run since the program began.
/// Restart annotations change the flags.
void run(Model &model, Gecode::FlatZinc::Printer &printer, Flags &flags, std::ostream &out,
         Gecode::Support::Timer &timer);

} // namespace Ergon::MiniZinc

#endif
