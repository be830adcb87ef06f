include "ergon_rectangles.mzn";
include "fzn_diffn.mzn";

predicate fzn_diffn_nonstrict(array[int] of var int: x, array[int] of var int: y,
                              array[int] of var int: dx, array[int] of var int: dy) =
  if forall(size in dx ++ dy)(has_bounds(size) /\ lb(size) > 0) then fzn_diffn(x, y, dx, dy)
  else
    forall(i, j in index_set(x) where i < j)(
      exists(a in [i, j])(dx[a] = 0 \/ dy[a] = 0) \/
      exists(a, b in [i, j] where a != b)(x[a] + dx[a] <= x[b] \/ y[a] + dy[a] <= y[b])) /\
    if forall(size in dx ++ dy)(has_bounds(size) /\ lb(size) >= 0) then
      ergon_projections(x, y, dx, dy)
    else true endif
  endif;
