% FlatZinc's own constraints, where Gecode has more or fewer than the standard asks.
include "ergon.mzn";
include "gecode_constraints.mzn";

% Gecode raises to fixed powers only.
predicate int_pow(var int: base, var int: exponent, var int: power) =
  if is_fixed(exponent) then int_pow_fixed(base, fix(exponent), power)
  else
    forall(k in dom(exponent))(
      % Under another exponent the base is 1, so that this power neither overflows nor divides by 0.
      let { var int: used = [1, base][1 + (exponent = k)] } in
      exponent = k -> power = pow(used, k))
  endif;

predicate float_ne_reif(var float: x, var float: y, var bool: b) = b != (x = y);

% Gecode refuses a sum whose bounds could overflow, so the terms here are kept below 1e300.
function var float: ergon_exp(var float: x) =
  let { var 0.0..1e300: y ::var_is_introduced; constraint float_exp(x, y) } in y;
predicate float_sinh(var float: x, var float: y) =
  y in -1e300..1e300 /\ 2.0 * y = ergon_exp(x) - ergon_exp(-x);
predicate float_cosh(var float: x, var float: y) =
  y in 1.0..1e300 /\ 2.0 * y = ergon_exp(x) + ergon_exp(-x);
predicate float_tanh(var float: x, var float: y) =
  let { var 0.0..2.0: gap ::var_is_introduced } in
  y in -1.0..1.0 /\ y = 1.0 - gap /\ float_times(gap, ergon_exp(2.0 * x) + 1.0, 2.0);

predicate array_var_float_element(var int: i, array[int] of var float: x, var float: y) =
  exists(k in index_set(x))(i = k /\ y = x[k]);
predicate array_float_element(var int: i, array[int] of float: x, var float: y) =
  exists(k in index_set(x))(i = k /\ y = x[k]);
