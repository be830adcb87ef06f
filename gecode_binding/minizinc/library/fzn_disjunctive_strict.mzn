predicate fzn_disjunctive_strict(array[int] of var int: s, array[int] of var int: d) =
  ergon_disjunctive(s, d, ergon_all_present(s), true);
