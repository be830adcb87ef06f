// Order variables. They are made of Gecode's own reified constraints, so every reader of a space
// that knows those sees the precedence behind the variable.
#include <ergon/order.hh>

#include "task_views.hh"

namespace Ergon {

using namespace Gecode;

BoolVar ends_before(Home home, const IntVar &a, const IntVar &b, int lag) {
  Int::Limits::check(lag, "Ergon::ends_before");
  const BoolVar in_order(home, 0, 1);
  linear(home, IntArgs({1, -1}), IntVarArgs({a, b}), IRT_LQ, -lag, in_order);
  return in_order;
}

BoolVar ends_before(Home home, const IntVar &a, const BoolVar &a_present, const IntVar &b,
                    const BoolVar &b_present, int lag) {
  // Nothing forces this variable until both tasks are present, so it cuts no optional task.
  const BoolVar in_order = ends_before(home, a, b, lag);
  if (a_present.one() && b_present.one())
    return in_order;
  const BoolVar present_and_in_order(home, 0, 1);
  rel(home, BOT_AND, BoolVarArgs({a_present, b_present, in_order}), present_and_in_order);
  return present_and_in_order;
}

BoolVar ends_before(Home home, const Interval &a, const Interval &b, int lag) {
  Int::Limits::check(lag, "Ergon::ends_before");
  (void)Detail::specs_of({a, b}, true); // throws if one is not initialized
  // Resources know a task of fixed duration by its start, so its order is stated on that too.
  const long long from_start = static_cast<long long>(a.duration().min()) + lag;
  if (a.duration().assigned() && Int::Limits::valid(from_start))
    return ends_before(home, a.start(), a.present(), b.start(), b.present(),
                       static_cast<int>(from_start));
  return ends_before(home, a.end(), a.present(), b.start(), b.present(), lag);
}

} // namespace Ergon
