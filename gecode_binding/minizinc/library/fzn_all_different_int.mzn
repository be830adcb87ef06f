predicate fzn_all_different_int(array[int] of var int: x) =
  gecode_all_different_int(x);
