predicate fzn_roots(array[int] of var int: x, var set of int: s, var set of int: t) =
  if ergon_has_offset(index_set(x)) /\ forall(v in x)(has_bounds(v) /\ lb(v) >= 1)
     /\ ub(t) subset 1..ub_array(x) then
    let { array[1..ub_array(x)] of var set of index_set(x): places ::var_is_introduced } in
    gecode_int_set_channel(x, min(index_set(x)), places, 1) /\
    gecode_array_set_element_union(t, places, s)
  else forall(i in index_set(x))((i in s) = (x[i] in t)) endif;
