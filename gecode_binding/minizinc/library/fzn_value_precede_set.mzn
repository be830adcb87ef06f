predicate fzn_value_precede_set(int: s, int: t, array[int] of var set of int: x) =
  if s = t then true else gecode_precede_set(x, s, t) endif;
