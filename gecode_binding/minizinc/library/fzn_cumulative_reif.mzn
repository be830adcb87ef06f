predicate fzn_cumulative_reif(array[int] of var int: s, array[int] of var int: d,
                              array[int] of var int: r, var int: b, var bool: holds) =
  holds <-> ergon_cumulative_holds(array1d(s), array1d(d), ergon_all_present(s), array1d(r), b);
