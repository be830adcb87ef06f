predicate fzn_cumulative(array[int] of var int: s, array[int] of var int: d,
                         array[int] of var int: r, var int: b) =
  ergon_cumulative(s, d, ergon_all_present(s), false, r, b);
