predicate fzn_circuit(array[int] of var int: x) =
  if length(x) <= 1 then length(x) = 0 % no node follows itself
  else
    let { int: lift = ergon_lift(index_set(x)) } in
    gecode_circuit(min(index_set(x)) + lift, [next + lift | next in x])
  endif;
