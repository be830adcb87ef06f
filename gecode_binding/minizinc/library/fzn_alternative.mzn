predicate fzn_alternative(var opt int: s0, var int: d0,
                          array[int] of var opt int: s, array[int] of var int: d) =
  let {
    var int: task_start = ergon_start(s0);
    array[int] of var bool: present = ergon_presences(s);
    array[int] of var int: start = ergon_starts(s);
    array[int] of var int: duration = array1d(d);
    var 0..length(s): chosen ::var_is_introduced; % 0 if the task is absent
  } in
  sum(present) = occurs(s0) /\ (chosen = 0 <-> absent(s0)) /\
  d0 = array1d(0..length(s), [0] ++ duration)[chosen] /\
  forall(i in index_set(present))(
    (present[i] <-> chosen = i) /\ ergon_starts_with(start[i], present[i], task_start) /\
    (present[i] -> d0 = duration[i]));
