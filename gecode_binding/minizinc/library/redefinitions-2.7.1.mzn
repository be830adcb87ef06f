% Half reification: b implies the constraint. It stands in this file so that MiniZinc 2.6 does not see
% it. That version half-reifies `b <-> x[i] in S` and other comparisons of what may be undefined,
% which adds wrong solutions.
predicate int_eq_imp(var int: x, var int: y, var bool: b);
predicate int_ne_imp(var int: x, var int: y, var bool: b);
predicate int_le_imp(var int: x, var int: y, var bool: b);
predicate int_lt_imp(var int: x, var int: y, var bool: b);
predicate int_lin_eq_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: b);
predicate int_lin_ne_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: b);
predicate int_lin_le_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: b);
predicate array_bool_and_imp(array[int] of var bool: x, var bool: b);
predicate array_bool_or_imp(array[int] of var bool: x, var bool: b);
predicate bool_clause_imp(array[int] of var bool: yes, array[int] of var bool: no, var bool: b);
predicate set_in_imp(var int: x, set of int: values, var bool: b);

predicate float_floor(var float: x, var int: y) = x >= y /\ x < y + 1;
predicate float_ceil(var float: x, var int: y) = x <= y /\ x > y - 1;
% A half is rounded away from 0.
predicate float_round(var float: x, var int: y) =
  (x >= 0.0 /\ y - 0.5 <= x /\ x < y + 0.5) \/ (x < 0.0 /\ y - 0.5 < x /\ x <= y + 0.5);
