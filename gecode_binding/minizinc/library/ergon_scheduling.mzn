% Scheduling constraints that the standard library lacks. Under Ergon they are native. Any other
% solver gets plain decompositions: copy this file and ergon_data_transfer.mzn next to the model.
%
% Each constraint has four parts: the predicates that a model calls, which check the arguments;
% NAME_holds, its definition as a formula; fzn_NAME, which Ergon implements; and fzn_NAME_reif.

include "ergon_data_transfer.mzn";

% Ergon's library has a closer overload, for `int`, that is true. So `ergon_is_native(0)` tells the
% solvers apart, wherever this file was found.
test ergon_is_native(opt int: unused) = false;

function array[int] of var bool: ergon_occurring(array[int] of var opt int: x) =
  [occurs(v) | v in x];
function array[int] of bool: ergon_always(array[int] of var int: x) = [true | v in x];
% The value of an absent x is arbitrary.
function var int: ergon_value(var opt int: x) =
  if is_fixed(occurs(x)) then if fix(occurs(x)) then deopt(x) else 0 endif else deopt(x) endif;
function array[int] of var int: ergon_values(array[int] of var opt int: x) =
  [ergon_value(v) | v in x];

%-- Set-up times ----------------------------------------------------------------------------------

/** The tasks run one at a time, and setup[kind[i], kind[j]] passes between a task i and the next
    one, j. The matrix need not keep the triangle inequality. */
predicate ergon_disjunctive_setup(array[int] of var int: s, array[int] of var int: d,
                                  array[int] of int: kind, array[int, int] of int: setup) =
  ergon_disjunctive_setup_checked(array1d(s), array1d(d), ergon_always(s), array1d(kind), setup);
predicate ergon_disjunctive_setup(array[int] of var opt int: s, array[int] of var int: d,
                                  array[int] of int: kind, array[int, int] of int: setup) =
  ergon_disjunctive_setup_checked(ergon_values(s), array1d(d), ergon_occurring(s), array1d(kind),
                                  setup);

predicate ergon_disjunctive_setup_checked(array[int] of var int: s, array[int] of var int: d,
                                          array[int] of var bool: present, array[int] of int: kind,
                                          array[int, int] of int: setup) =
  let { set of int: kinds = index_set_1of2(setup) } in
  assert(length(d) = length(s) /\ length(kind) = length(s),
         "ergon_disjunctive_setup: s, d and kind differ in length",
  assert(index_set_2of2(setup) = kinds,
         "ergon_disjunctive_setup: the rows and columns of setup have different index sets",
  assert(forall(k in kind)(k in kinds), "ergon_disjunctive_setup: a kind is no index of setup",
  assert(forall(time in array1d(setup))(time >= 0),
         "ergon_disjunctive_setup: a set-up time is negative",
    let { array[int] of int: row = [k - min(kinds) | k in kind] } in
    if ergon_is_native(0) then fzn_ergon_disjunctive_setup(s, d, present, row, array1d(setup))
    else ergon_disjunctive_setup_holds(s, d, present, row, array1d(setup)) endif))));

% Here kinds count from 0, and the matrix is given row by row.
predicate ergon_disjunctive_setup_holds(array[int] of var int: s, array[int] of var int: d,
                                        array[int] of var bool: present, array[int] of int: kind,
                                        array[int] of int: setup) =
  let {
    set of int: tasks = index_set(s);
    int: width = round(sqrt(length(setup)));
    array[tasks, tasks] of int: gap =
      array2d(tasks, tasks, [setup[kind[i] * width + kind[j] + 1] | i, j in tasks]);
    set of int: instants = {i | i in tasks where lb(d[i]) <= 0};
    % Without a quicker way from i to j through a third task, every pair keeps its set-up time.
    bool: pairwise = forall(i, j, k in tasks where i != j /\ k != i /\ k != j)(
      gap[i, j] <= gap[i, k] + max(0, lb(d[k])) + gap[k, j])
  } in forall(i in tasks)(d[i] >= 0) /\
  if pairwise then
    forall(i, j in tasks where i < j)(
      not present[i] \/ not present[j] \/
      s[i] + d[i] + gap[i, j] <= s[j] \/ s[j] + d[j] + gap[j, i] <= s[i])
  else
    let {
      % Tasks of length 0 at one instant may be taken in any order.
      array[tasks] of var int: rank =
        [if i in instants /\ card(instants) > 1 then let { var tasks: any_rank } in any_rank
         else i endif | i in tasks];
      array[tasks, tasks] of var bool: before = array2d(tasks, tasks, [
        i != j /\ present[i] /\ present[j] /\ s[i] + d[i] <= s[j] /\
        if {i, j} subset instants then s[i] < s[j] + d[j] \/ rank[i] < rank[j] else true endif
        | i, j in tasks])
    } in
    forall(i, j in tasks where i < j)(
      not present[i] \/ not present[j] \/ before[i, j] \/ before[j, i]) /\
    forall(i, j in tasks where i != j /\ gap[i, j] > 0)(
      not before[i, j] \/ s[i] + d[i] + gap[i, j] <= s[j] \/
      exists(k in tasks)(before[i, k] /\ before[k, j]))
  endif;

predicate fzn_ergon_disjunctive_setup(array[int] of var int: s, array[int] of var int: d,
                                      array[int] of var bool: present, array[int] of int: kind,
                                      array[int] of int: setup);
predicate fzn_ergon_disjunctive_setup_reif(array[int] of var int: s, array[int] of var int: d,
                                           array[int] of var bool: present, array[int] of int: kind,
                                           array[int] of int: setup, var bool: b) =
  b <-> ergon_disjunctive_setup_holds(s, d, present, kind, setup);

%-- Calendars -------------------------------------------------------------------------------------

test ergon_breaks_checked(string: name, array[int] of int: from, array[int] of int: to) =
  assert(length(from) = length(to), name ++ ": break_from and break_to differ in length",
  assert(forall(k in index_set(from))(from[k] <= to[k]), name ++ ": a break ends before it starts",
  assert(forall(k in 2..length(from))(to[k - 1] <= from[k]),
         name ++ ": the breaks are unsorted or overlap", true)));

/** The task starts outside every break [break_from[k], break_to[k]), pauses in the breaks, and ends
    as soon as it has done `work` units. If the start is absent, the end is free. */
predicate ergon_calendar(var int: start, var int: work, var int: end,
                         array[int] of int: break_from, array[int] of int: break_to) =
  ergon_calendar_checked(start, work, end, true, array1d(break_from), array1d(break_to));
predicate ergon_calendar(var opt int: start, var int: work, var int: end,
                         array[int] of int: break_from, array[int] of int: break_to) =
  ergon_calendar_checked(ergon_value(start), work, end, occurs(start), array1d(break_from),
                         array1d(break_to));

% The difference of two such times fits 32 bits.
test ergon_is_moderate(var int: time) =
  if has_bounds(time) then max(ub(time), -lb(time)) <= 1000000000 else false endif;

predicate ergon_calendar_checked(var int: start, var int: work, var int: end, var bool: present,
                                 array[int] of int: from, array[int] of int: to) =
  % This follows from the rest. It gives a resource a least duration if that is passed end - start.
  if is_fixed(present) /\ ergon_is_moderate(start) /\ ergon_is_moderate(end)
  then fix(present) -> int_le(work, end - start) else true endif /\
  if ergon_breaks_checked("ergon_calendar", from, to) /\ ergon_is_native(0)
  then fzn_ergon_calendar(start, work, end, present, from, to)
  else ergon_calendar_holds(start, work, end, present, from, to) endif;

predicate ergon_calendar_holds(var int: start, var int: work, var int: end, var bool: present,
                               array[int] of int: from, array[int] of int: to) =
  let { set of int: breaks = {k | k in index_set(from) where from[k] < to[k]} } in
  work >= 0 /\ (present -> (
    forall(k in breaks)(start < from[k] \/ start >= to[k]) /\
    forall(k in breaks)(end <= from[k] \/ end > to[k] \/ end = start) /\
    end = start + work + sum(k in breaks)((to[k] - from[k]) * (start < from[k] /\ from[k] < end))));

predicate fzn_ergon_calendar(var int: start, var int: work, var int: end, var bool: present,
                             array[int] of int: from, array[int] of int: to);
predicate fzn_ergon_calendar_reif(var int: start, var int: work, var int: end, var bool: present,
                                  array[int] of int: from, array[int] of int: to, var bool: b) =
  b <-> ergon_calendar_holds(start, work, end, present, from, to);

/** The task runs at no time of any break [break_from[k], break_to[k]). */
predicate ergon_avoid_breaks(var int: start, var int: duration, array[int] of int: break_from,
                             array[int] of int: break_to) =
  ergon_avoid_breaks_checked(start, duration, true, array1d(break_from), array1d(break_to));
predicate ergon_avoid_breaks(var opt int: start, var int: duration, array[int] of int: break_from,
                             array[int] of int: break_to) =
  ergon_avoid_breaks_checked(ergon_value(start), duration, occurs(start), array1d(break_from),
                             array1d(break_to));

predicate ergon_avoid_breaks_checked(var int: s, var int: d, var bool: present,
                                     array[int] of int: from, array[int] of int: to) =
  if ergon_breaks_checked("ergon_avoid_breaks", from, to) /\ ergon_is_native(0)
  then fzn_ergon_avoid_breaks([s], [d], [present], from, to)
  else ergon_avoid_breaks_holds([s], [d], [present], from, to) endif;

predicate ergon_avoid_breaks_holds(array[int] of var int: s, array[int] of var int: d,
                                   array[int] of var bool: present, array[int] of int: from,
                                   array[int] of int: to) =
  forall(i in index_set(s))(
    d[i] >= 0 /\ forall(k in index_set(from) where from[k] < to[k])(
      not present[i] \/ d[i] = 0 \/ s[i] + d[i] <= from[k] \/ s[i] >= to[k]));

predicate fzn_ergon_avoid_breaks(array[int] of var int: s, array[int] of var int: d,
                                 array[int] of var bool: present, array[int] of int: from,
                                 array[int] of int: to);
predicate fzn_ergon_avoid_breaks_reif(array[int] of var int: s, array[int] of var int: d,
                                      array[int] of var bool: present, array[int] of int: from,
                                      array[int] of int: to, var bool: b) =
  b <-> ergon_avoid_breaks_holds(s, d, present, from, to);

%-- A capacity in steps ---------------------------------------------------------------------------

/** At every time the running tasks use at most the capacity of that time. capacity[k] holds from
    since[k] until the next step, and the first holds before its step too. */
predicate ergon_cumulative_steps(array[int] of var int: s, array[int] of var int: d,
                                 array[int] of var int: r, array[int] of int: since,
                                 array[int] of int: capacity) =
  ergon_cumulative_steps_checked(array1d(s), array1d(d), ergon_always(s), array1d(r),
                                 array1d(since), array1d(capacity));
predicate ergon_cumulative_steps(array[int] of var opt int: s, array[int] of var int: d,
                                 array[int] of var int: r, array[int] of int: since,
                                 array[int] of int: capacity) =
  ergon_cumulative_steps_checked(ergon_values(s), array1d(d), ergon_occurring(s), array1d(r),
                                 array1d(since), array1d(capacity));

predicate ergon_cumulative_steps_checked(array[int] of var int: s, array[int] of var int: d,
                                         array[int] of var bool: present, array[int] of var int: r,
                                         array[int] of int: since, array[int] of int: capacity) =
  assert(length(d) = length(s) /\ length(r) = length(s),
         "ergon_cumulative_steps: s, d and r differ in length",
  assert(length(since) = length(capacity),
         "ergon_cumulative_steps: since and capacity differ in length",
  assert(length(since) > 0, "ergon_cumulative_steps: there is no step",
  assert(forall(k in 2..length(since))(since[k - 1] < since[k]),
         "ergon_cumulative_steps: the times of the steps do not increase",
  assert(forall(c in capacity)(c >= 0), "ergon_cumulative_steps: a capacity is negative",
    if ergon_is_native(0) then fzn_ergon_cumulative_steps(s, d, present, r, since, capacity)
    else ergon_cumulative_steps_holds(s, d, present, r, since, capacity) endif)))));

% The room shrinks only where a task starts or the capacity falls, so it is checked there.
predicate ergon_cumulative_steps_holds(array[int] of var int: s, array[int] of var int: d,
                                       array[int] of var bool: present, array[int] of var int: r,
                                       array[int] of int: since, array[int] of int: capacity) =
  let { set of int: later = 2..length(since) } in
  forall(i in index_set(s))(d[i] >= 0 /\ r[i] >= 0) /\
  forall(t in s ++ [since[k] | k in later where capacity[k] < capacity[k - 1]])(
    sum(i in index_set(s))(r[i] * (present[i] /\ s[i] <= t /\ t < s[i] + d[i])) <=
    capacity[1] + sum(k in later)((capacity[k] - capacity[k - 1]) * (since[k] <= t)));

predicate fzn_ergon_cumulative_steps(array[int] of var int: s, array[int] of var int: d,
                                     array[int] of var bool: present, array[int] of var int: r,
                                     array[int] of int: since, array[int] of int: capacity);
predicate fzn_ergon_cumulative_steps_reif(array[int] of var int: s, array[int] of var int: d,
                                          array[int] of var bool: present, array[int] of var int: r,
                                          array[int] of int: since, array[int] of int: capacity,
                                          var bool: b) =
  b <-> ergon_cumulative_steps_holds(s, d, present, r, since, capacity);

%-- Reservoirs ------------------------------------------------------------------------------------

/** The level starts at 0. At every t, the sum of the changes with time <= t is in low..high. */
predicate ergon_reservoir(array[int] of var int: time, array[int] of var int: change, int: low,
                          int: high) =
  ergon_reservoir_checked(array1d(time), array1d(change), ergon_always(time), low, high);
predicate ergon_reservoir(array[int] of var opt int: time, array[int] of var int: change, int: low,
                          int: high) =
  ergon_reservoir_checked(ergon_values(time), array1d(change), ergon_occurring(time), low, high);

predicate ergon_reservoir_checked(array[int] of var int: time, array[int] of var int: change,
                                  array[int] of var bool: present, int: low, int: high) =
  assert(length(time) = length(change), "ergon_reservoir: time and change differ in length",
  assert(low <= high, "ergon_reservoir: low is above high",
    if ergon_is_native(0) then fzn_ergon_reservoir(time, change, present, low, high)
    else ergon_reservoir_holds(time, change, present, low, high) endif));

predicate ergon_reservoir_holds(array[int] of var int: time, array[int] of var int: change,
                                array[int] of var bool: present, int: low, int: high) =
  low <= 0 /\ 0 <= high /\ forall(t in time)(
    let { var int: level = sum(i in index_set(time))(change[i] * (present[i] /\ time[i] <= t)) } in
    low <= level /\ level <= high);

predicate fzn_ergon_reservoir(array[int] of var int: time, array[int] of var int: change,
                              array[int] of var bool: present, int: low, int: high);
predicate fzn_ergon_reservoir_reif(array[int] of var int: time, array[int] of var int: change,
                                   array[int] of var bool: present, int: low, int: high,
                                   var bool: b) =
  b <-> ergon_reservoir_holds(time, change, present, low, high);

%-- Optional tasks --------------------------------------------------------------------------------
% These are simple constraints under every solver. The end of an optional task is `s ~+ d`, and
% `(s ~+ d) default v` has the value v when it is absent.

/** The task (s0, d0) is present if any of the tasks (s, d) is. It then starts with the first of
    those that are present, and ends with the last. */
predicate ergon_span(var opt int: s0, var int: d0, array[int] of var opt int: s,
                     array[int] of var int: d) =
  assert(length(s) = length(d), "ergon_span: s and d differ in length",
    let {
      array[int] of var bool: present = ergon_occurring(s);
      array[int] of var int: start = ergon_values(s);
      array[int] of var int: end = [start[i] + array1d(d)[i] | i in index_set(start)];
      var int: first = ergon_value(s0)
    } in
    d0 >= 0 /\ forall(duration in d)(duration >= 0) /\ (occurs(s0) <-> exists(present)) /\
    forall(i in index_set(start))(present[i] -> (first <= start[i] /\ end[i] <= first + d0)) /\
    (absent(s0) \/ exists(i in index_set(start))(present[i] /\ first >= start[i])) /\
    (absent(s0) \/ exists(i in index_set(start))(present[i] /\ end[i] >= first + d0)));

/** If both times occur, a + lag <= b. */
predicate ergon_time_before(var opt int: a, var opt int: b, int: lag) =
  absent(a) \/ absent(b) \/ ergon_value(a) + lag <= ergon_value(b);
/** If both times occur, a + lag = b. */
predicate ergon_time_at(var opt int: a, var opt int: b, int: lag) =
  absent(a) \/ absent(b) \/ ergon_value(a) + lag = ergon_value(b);
