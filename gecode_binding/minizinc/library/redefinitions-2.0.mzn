predicate bool_clause_reif(array[int] of var bool: yes, array[int] of var bool: no, var bool: b);
predicate array_int_maximum(var int: m, array[int] of var int: x);
predicate array_int_minimum(var int: m, array[int] of var int: x);

% Gecode's interpreter has these for two floats, so the array is halved.
predicate array_float_maximum(var float: m, array[int] of var float: x) =
  if length(x) = 1 then m = array1d(x)[1]
  else m = max(max(ergon_half(x, 0)), max(ergon_half(x, 1))) endif;
predicate array_float_minimum(var float: m, array[int] of var float: x) =
  if length(x) = 1 then m = array1d(x)[1]
  else m = min(min(ergon_half(x, 0)), min(ergon_half(x, 1))) endif;

function array[int] of var float: ergon_half(array[int] of var float: x, int: parity) =
  [x[i] | i in index_set(x) where abs(i) mod 2 = parity];
