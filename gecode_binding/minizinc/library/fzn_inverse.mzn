predicate fzn_inverse(array[int] of var int: f, array[int] of var int: g) =
  if length(f) != length(g) \/ length(f) = 0 then length(f) = length(g)
  else
    let { int: lift = ergon_lift(index_set(f) union index_set(g)) } in
    gecode_inverse_offsets([j + lift | j in f], min(index_set(g)) + lift,
                           [i + lift | i in g], min(index_set(f)) + lift)
  endif;
