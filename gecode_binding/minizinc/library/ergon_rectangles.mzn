% What follows from rectangles that do not overlap and whose sizes are not negative.

% Those that cross one line of constant x fit between the lowest and the highest edge.
predicate ergon_stacked(array[int] of var int: x, array[int] of var int: y,
                        array[int] of var int: dx, array[int] of var int: dy) =
  ergon_cumulative(x, dx, ergon_all_present(x), false, dy,
                   max(i in index_set(y))(y[i] + dy[i]) - lb_array(y));

% Whether every edge, and the distance between any two, fits Gecode's integers.
test ergon_is_moderate(array[int] of var int: values) =
  forall(v in values)(has_bounds(v) /\ lb(v) >= -500000000 /\ ub(v) <= 500000000);

predicate ergon_projections(array[int] of var int: x, array[int] of var int: y,
                            array[int] of var int: dx, array[int] of var int: dy) =
  if length(x) > 2 /\ ergon_is_moderate(x ++ y ++ dx ++ dy) then
    ergon_stacked(x, y, dx, dy) /\ ergon_stacked(y, x, dy, dx)
  else true endif;

% Rectangles of height 1 in a few rows are tasks that each choose a machine.
test ergon_are_on_machines(array[int] of var int: x, array[int] of var int: y,
                           array[int] of var int: dx, array[int] of var int: dy) =
  ergon_is_moderate(x ++ y ++ dx) /\ forall(size in dy)(lb(size) = 1 /\ ub(size) = 1) /\
  exists(size in dx)(ub(size) > 1) /\ ub_array(y) - lb_array(y) < min(length(x) - 1, 32);

predicate ergon_on_machines(array[int] of var int: start, array[int] of var int: machine,
                            array[int] of var int: duration) =
  forall(k in lb_array(machine)..ub_array(machine))(
    let { set of int: tasks = {i | i in index_set(start) where k in dom(machine[i])} } in
    ergon_disjunctive([start[i] | i in tasks], [duration[i] | i in tasks],
                      [machine[i] = k | i in tasks], true)) /\
  ergon_cumulative(start, duration, ergon_all_present(start), false, [1 | t in start],
                   card(dom_array(machine)));
