predicate fzn_maximum_arg_int(array[int] of var int: x, var int: i) =
  let { int: lift = ergon_lift(index_set(x)) } in
  gecode_maximum_arg_int_offset(x, min(index_set(x)) + lift, i + lift);
