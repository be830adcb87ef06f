predicate fzn_maximum_arg_bool(array[int] of var bool: x, var int: i) =
  let { int: lift = ergon_lift(index_set(x)) } in
  gecode_maximum_arg_bool_offset(x, min(index_set(x)) + lift, i + lift);
