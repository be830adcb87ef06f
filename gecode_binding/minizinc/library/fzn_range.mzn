predicate fzn_range(array[int] of var int: x, var set of int: s, var set of int: t) =
  if ergon_has_offset(index_set(x)) then gecode_range(x, min(index_set(x)), s, t)
  else
    forall(v in ub(t) union dom_array(x))((v in t) = exists(i in ub(s))(i in s /\ x[i] = v))
  endif;
