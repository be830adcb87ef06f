% The global constraints of Gecode's FlatZinc interpreter, under names that it accepts in 6.2 and
% 6.4. The fzn_*.mzn files map MiniZinc's globals onto them, and see to the cases where the two differ.

predicate gecode_all_different_int(array[int] of var int: x);
predicate gecode_all_equal_int(array[int] of var int: x);
predicate gecode_nvalue(var int: n, array[int] of var int: x);

predicate gecode_among(var int: n, array[int] of var int: x, set of int: values);
predicate gecode_count(array[int] of var int: x, var int: value, var int: n);
predicate gecode_count_reif(array[int] of var int: x, var int: value, var int: n, var bool: b);
predicate gecode_at_least_int(int: n, array[int] of var int: x, int: value);
predicate gecode_at_most_int(int: n, array[int] of var int: x, int: value);
predicate gecode_global_cardinality(array[int] of var int: x, array[int] of int: cover,
                                    array[int] of var int: counts);
predicate gecode_global_cardinality_low_up(array[int] of var int: x, array[int] of int: cover,
                                           array[int] of int: low, array[int] of int: up);
predicate gecode_member_int(array[int] of var int: x, var int: y);
predicate gecode_member_int_reif(array[int] of var int: x, var int: y, var bool: b);
predicate gecode_member_bool(array[int] of var bool: x, var bool: y);
predicate gecode_member_bool_reif(array[int] of var bool: x, var bool: y, var bool: b);

predicate gecode_increasing_int(array[int] of var int: x);
predicate gecode_increasing_bool(array[int] of var bool: x);
predicate gecode_decreasing_int(array[int] of var int: x);
predicate gecode_decreasing_bool(array[int] of var bool: x);
predicate gecode_array_int_lt(array[int] of var int: x, array[int] of var int: y);
predicate gecode_array_int_lq(array[int] of var int: x, array[int] of var int: y);
predicate gecode_array_bool_lt(array[int] of var bool: x, array[int] of var bool: y);
predicate gecode_array_bool_lq(array[int] of var bool: x, array[int] of var bool: y);
predicate gecode_sort(array[int] of var int: x, array[int] of var int: sorted);
predicate gecode_precede(array[int] of var int: x, int: first, int: second);
predicate gecode_precede_set(array[int] of var set of int: x, int: first, int: second);

% An offset is the first index of an array. None may be negative, but for bin packing's.
predicate gecode_maximum_arg_int_offset(array[int] of var int: x, int: offset, var int: i);
predicate gecode_minimum_arg_int_offset(array[int] of var int: x, int: offset, var int: i);
predicate gecode_maximum_arg_bool_offset(array[int] of var bool: x, int: offset, var int: i);
predicate gecode_minimum_arg_bool_offset(array[int] of var bool: x, int: offset, var int: i);
predicate gecode_circuit(int: offset, array[int] of var int: next);
predicate gecode_inverse_offsets(array[int] of var int: f, int: g_offset,
                                 array[int] of var int: g, int: f_offset);
predicate gecode_bin_packing_load(array[int] of var int: load, array[int] of var int: bin,
                                  array[int] of int: weight, int: offset);
predicate gecode_nooverlap(array[int] of var int: x, array[int] of var int: width,
                           array[int] of var int: y, array[int] of var int: height);

predicate gecode_regular(array[int] of var int: x, int: states, int: symbols,
                         array[int] of int: next, int: start, set of int: accepting);
predicate gecode_table_int(array[int] of var int: x, array[int] of int: rows);
predicate gecode_table_int_reif(array[int] of var int: x, array[int] of int: rows, var bool: b);
predicate gecode_table_bool(array[int] of var bool: x, array[int] of bool: rows);
predicate gecode_table_bool_reif(array[int] of var bool: x, array[int] of bool: rows, var bool: b);

predicate gecode_disjoint(var set of int: a, var set of int: b);
predicate gecode_array_set_partition(array[int] of var set of int: parts, set of int: whole);
predicate gecode_array_set_element_union(var set of int: chosen, array[int] of var set of int: sets,
                                         var set of int: all);
predicate gecode_int_set_channel(array[int] of var int: x, int: x_offset,
                                 array[int] of var set of int: y, int: y_offset);
predicate gecode_inverse_set(array[int] of var set of int: f, array[int] of var set of int: g,
                             int: f_offset, int: g_offset);
predicate gecode_range(array[int] of var int: x, int: offset, var set of int: s, var set of int: t);

predicate gecode_int_pow(var int: base, int: exponent, var int: power);

% Whether an index set can be given to Gecode by its offset.
test ergon_has_offset(set of int: indices) = card(indices) > 0 /\ min(indices) >= 0;

% What to add to the members of an index set so that it has an offset.
function int: ergon_lift(set of int: indices) = max(0, -min(indices));
