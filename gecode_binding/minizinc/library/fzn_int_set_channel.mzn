predicate fzn_int_set_channel(array[int] of var int: x, array[int] of var set of int: y) =
  forall(j in x)(j in index_set(y)) /\ forall(is in y)(is subset index_set(x)) /\
  % Gecode fills the places before x's first with the value 0, which must then be no index of y.
  if ergon_has_offset(index_set(x)) /\ ergon_has_offset(index_set(y))
     /\ (0 in index_set(y) -> 0 in index_set(x)) then
    gecode_int_set_channel(x, min(index_set(x)), y, min(index_set(y)))
  else forall(j in index_set(y), i in index_set(x))((i in y[j]) = (x[i] = j)) endif;
