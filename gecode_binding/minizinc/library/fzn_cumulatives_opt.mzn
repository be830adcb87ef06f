include "ergon_machines.mzn";

predicate fzn_cumulatives_opt(array[int] of var opt int: s, array[int] of var int: d,
                              array[int] of var int: r, array[int] of var int: m,
                              array[int] of var int: b, bool: upper, int: min_m) =
  ergon_machines(ergon_starts(s), array1d(d), ergon_presences(s), array1d(r), array1d(m), b, upper);
