include "ergon_machines.mzn";

predicate fzn_cumulatives(array[int] of var int: s, array[int] of var int: d,
                          array[int] of var int: r, array[int] of var int: m,
                          array[int] of var int: b, bool: upper, int: min_m) =
  ergon_machines(array1d(s), array1d(d), ergon_all_present(s), array1d(r), array1d(m), b, upper);
