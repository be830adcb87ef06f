predicate fzn_cumulative_opt_reif(array[int] of var opt int: s, array[int] of var int: d,
                                  array[int] of var int: r, var int: b, var bool: holds) =
  holds <-> ergon_cumulative_holds(ergon_starts(s), array1d(d), ergon_presences(s), array1d(r), b);
