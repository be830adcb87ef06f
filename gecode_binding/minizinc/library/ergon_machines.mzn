% `cumulatives` over tasks that may be absent. MiniZinc has it from 2.8 on.
include "fzn_cumulatives_decomp.mzn";

% Each machine is a resource, on which a task is present if it chooses that machine.
predicate ergon_machine(array[int] of var int: start, array[int] of var int: duration,
                        array[int] of var bool: present, array[int] of var int: demand,
                        var int: limit) =
  let { set of int: tasks = {i | i in index_set(start) where ergon_may(present[i])} } in
  % Only a machine that runs nothing may have a negative limit.
  forall(i in tasks)(present[i] /\ duration[i] > 0 -> limit >= 0) /\
  ergon_cumulative([start[i] | i in tasks], [duration[i] | i in tasks], [present[i] | i in tasks],
                   false, [demand[i] | i in tasks],
                   if lb(limit) >= 0 then limit else max(limit, 0) endif);

predicate ergon_machines(array[int] of var int: start, array[int] of var int: duration,
                         array[int] of var bool: present, array[int] of var int: demand,
                         array[int] of var int: machine, array[int] of var int: limit,
                         bool: at_most) =
  if at_most /\ forall(amount in demand)(has_bounds(amount) /\ lb(amount) >= 0) then
    forall(k in index_set(limit))(
      ergon_machine(start, duration, [present[i] /\ machine[i] = k | i in index_set(start)],
                    demand, limit[k]))
  elseif is_fixed(limit) /\ forall(b in present)(ergon_must(b)) /\ lb_array(duration) > 0 then
    ergon_cumulatives(start, duration, demand, [k - min(index_set(limit)) | k in machine],
                      array1d(fix(limit)), at_most)
  else
    fzn_cumulatives_decomp(start, [present[i] * duration[i] | i in index_set(start)], demand,
                           machine, limit, at_most)
  endif;
