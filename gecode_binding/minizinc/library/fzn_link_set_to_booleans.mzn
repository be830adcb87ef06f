predicate fzn_link_set_to_booleans(var set of int: s, array[int] of var bool: b) =
  if ergon_has_offset(index_set(b)) then gecode_link_set_to_booleans(s, b, min(index_set(b)))
  else forall(i in index_set(b))((i in s) = b[i]) endif;
