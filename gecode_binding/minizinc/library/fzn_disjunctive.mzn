predicate fzn_disjunctive(array[int] of var int: s, array[int] of var int: d) =
  ergon_disjunctive(s, d, ergon_all_present(s), false);
