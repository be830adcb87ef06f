predicate fzn_disjunctive_strict_opt(array[int] of var opt int: s, array[int] of var int: d) =
  ergon_disjunctive(ergon_starts(s), d, ergon_presences(s), true);
