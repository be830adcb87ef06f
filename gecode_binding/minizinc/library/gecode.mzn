% For models written for Gecode, which include this file for its search annotations and constraints.

annotation afc_min;
annotation afc_max;
annotation afc_size_min;
annotation afc_size_max;
annotation action_min;
annotation action_max;
annotation action_size_min;
annotation action_size_max;
ann: activity_min = action_min;
ann: activity_max = action_max;
ann: activity_size_min = action_size_min;
ann: activity_size_max = action_size_max;
annotation random;
annotation int_assign(array[int] of var int: x, ann: value_choice);
annotation int_default_search(ann: variable_choice, ann: value_choice);
annotation bool_default_search(ann: variable_choice, ann: value_choice);
annotation set_default_search(ann: variable_choice, ann: value_choice);
annotation float_default_search(ann: variable_choice, ann: value_choice);
annotation relax_and_reconstruct(array[int] of var int: x, int: percent_kept,
                                 array[int] of int: first_solution);

% Gecode's scheduling constraints go to Ergon, with Gecode's meaning of length 0.
predicate gecode_schedule_unary(array[int] of var int: s, array[int] of int: d) =
  ergon_disjunctive(s, d, ergon_all_present(s), true);
predicate gecode_schedule_unary_optional(array[int] of var int: s, array[int] of int: d,
                                         array[int] of var bool: present) =
  ergon_disjunctive(s, d, present, true);
predicate gecode_schedule_cumulative_optional(array[int] of var int: s, array[int] of int: d,
                                              array[int] of int: r, array[int] of var bool: present,
                                              int: b) =
  ergon_cumulative(s, d, present, true, r, b);

% Every `width` neighbours in x hold between `low` and `up` of the values.
predicate gecode_among_seq_int(array[int] of var int: x, set of int: values,
                               int: width, int: low, int: up);
predicate gecode_among_seq_bool(array[int] of var bool: x, bool: value,
                                int: width, int: low, int: up);
predicate among_seq(array[int] of var int: x, set of int: values, int: width, int: low, int: up) =
  gecode_among_seq_int(x, values, width, low, up);
predicate among_seq(array[int] of var bool: x, bool: value, int: width, int: low, int: up) =
  gecode_among_seq_bool(x, value, width, low, up);

% A circuit with the cost of each arc, given row by row. Gecode numbers the nodes from 0.
predicate gecode_circuit_cost(array[int] of int: cost, array[int] of var int: next, var int: total);
predicate gecode_circuit_cost_array(array[int] of int: cost, array[int] of var int: next,
                                    array[int] of var int: paid, var int: total);
function array[int] of var int: ergon_from_zero(array[int] of var int: next) =
  [node - min(index_set(next)) | node in next];
predicate circuit_cost(array[int] of int: cost, array[int] of var int: next, var int: total) =
  gecode_circuit_cost(cost, ergon_from_zero(next), total);
predicate circuit_cost_array(array[int] of int: cost, array[int] of var int: next,
                             array[int] of var int: paid, var int: total) =
  gecode_circuit_cost_array(cost, ergon_from_zero(next), paid, total);

% The intersection, or the disjoint union, of the chosen sets.
predicate gecode_array_set_element_intersect(
  var set of int: chosen, array[int] of var set of int: sets, var set of int: common);
predicate gecode_array_set_element_intersect_in(
  var set of int: chosen, array[int] of var set of int: sets, var set of int: common,
  set of int: universe);
predicate gecode_array_set_element_partition(
  var set of int: chosen, array[int] of var set of int: sets, var set of int: all);
