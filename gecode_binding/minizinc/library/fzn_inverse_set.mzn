predicate fzn_inverse_set(array[int] of var set of int: f, array[int] of var set of int: g) =
  forall(js in f)(js subset index_set(g)) /\ forall(is in g)(is subset index_set(f)) /\
  if ergon_has_offset(index_set(f)) /\ ergon_has_offset(index_set(g)) then
    gecode_inverse_set(f, g, min(index_set(f)), min(index_set(g)))
  else forall(j in index_set(g), i in index_set(f))((i in g[j]) = (j in f[i])) endif;
