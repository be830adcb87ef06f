predicate fzn_cumulative_opt(array[int] of var opt int: s, array[int] of var int: d,
                             array[int] of var int: r, var int: b) =
  ergon_cumulative(ergon_starts(s), d, ergon_presences(s), false, r, b);
