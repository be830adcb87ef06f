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
