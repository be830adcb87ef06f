predicate fzn_count_geq_par(array[int] of var int: x, int: y, int: c) =
  gecode_at_most_int(c, x, y);
