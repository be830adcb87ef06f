include "ergon_rectangles.mzn";

predicate fzn_diffn(array[int] of var int: x, array[int] of var int: y,
                    array[int] of var int: dx, array[int] of var int: dy) =
  if length(x) <= 1 then true
  elseif forall(size in dx ++ dy)(has_bounds(size) /\ lb(size) >= 0) then
    if ergon_are_on_machines(x, y, dx, dy) then ergon_on_machines(x, y, dx)
    elseif ergon_are_on_machines(y, x, dy, dx) then ergon_on_machines(y, x, dy)
    else gecode_nooverlap(x, dx, y, dy) /\ ergon_projections(x, y, dx, dy) endif
  else % Gecode has no negative sizes
    forall(i, j in index_set(x) where i < j)(
      exists(a, b in [i, j] where a != b)(x[a] + dx[a] <= x[b] \/ y[a] + dy[a] <= y[b]))
  endif;
