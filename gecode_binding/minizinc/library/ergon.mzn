% Ergon's annotations and FlatZinc constraints. Every model sees them without an include.

/** Filter this resource by overload checking and time-tabling alone. */
annotation ergon_basic;
/** Filter this resource with the costly rules only while they pay. */
annotation ergon_default;
/** Filter this resource with every rule, to the fixpoint. */
annotation ergon_advanced;

% With `strict`, a task of length 0 needs room beside the tasks that run across its instant.
predicate ergon_cumulative(array[int] of var int: start, array[int] of var int: duration,
                           array[int] of var bool: present, bool: strict,
                           array[int] of var int: demand, var int: capacity);
predicate ergon_disjunctive(array[int] of var int: start, array[int] of var int: duration,
                            array[int] of var bool: present, bool: strict);

% Task i runs on machine[i], counted from 0. While a machine runs any task, its load is at most its
% limit, or without `at_most` at least its limit. Demands may be negative; durations are positive.
predicate ergon_cumulatives(array[int] of var int: start, array[int] of var int: duration,
                            array[int] of var int: demand, array[int] of var int: machine,
                            array[int] of int: limit, bool: at_most);

% If the option is present, it starts with its task.
predicate ergon_starts_with(var int: option, var bool: present, var int: task);

test ergon_may(var bool: b) = if is_fixed(b) then fix(b) else true endif;
test ergon_must(var bool: b) = if is_fixed(b) then fix(b) else false endif;

function array[int] of bool: ergon_all_present(array[int] of var int: start) = [true | s in start];
function array[int] of var bool: ergon_presences(array[int] of var opt int: start) =
  [occurs(s) | s in start];

% The constant <> has no value to take, so any time stands in for it.
function var int: ergon_start(var opt int: start) =
  if ergon_may(occurs(start)) then deopt(start) else 0 endif;
function array[int] of var int: ergon_starts(array[int] of var opt int: start) =
  [ergon_start(s) | s in start];

% Cumulative as a formula that can be reified. The load rises only where a task starts, so it is
% checked there, and the size does not depend on the horizon.
predicate ergon_cumulative_holds(array[int] of var int: start, array[int] of var int: duration,
                                 array[int] of var bool: present,
                                 array[int] of var int: demand, var int: capacity) =
  let {
    set of int: tasks = {i | i in index_set(start) where ub(duration[i]) > 0 /\ ub(demand[i]) > 0}
  } in capacity >= 0 /\ forall(at in tasks)(
    sum(i in tasks)(
      demand[i] * (present[i] /\ start[i] <= start[at] /\ start[at] < start[i] + duration[i])
    ) <= capacity
  );

% This closer overload makes ergon_scheduling.mzn choose its native forms.
test ergon_is_native(int: unused) = true;
