predicate fzn_count_leq_par(array[int] of var int: x, int: y, int: c) =
  gecode_at_least_int(c, x, y);
