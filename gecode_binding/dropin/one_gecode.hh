// A guard against loading the drop-in into a program that has another version of Gecode.
#ifndef ERGON_DROPIN_ONE_GECODE_HH
#define ERGON_DROPIN_ONE_GECODE_HH

namespace Ergon::Dropin {

/// Ends the process, with a message that names both versions, if it has loaded two Gecodes. They
/// would share their symbols and disagree on the layout of a space.
void require_one_gecode();

} // namespace Ergon::Dropin

#endif
