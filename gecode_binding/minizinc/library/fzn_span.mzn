predicate fzn_span(var opt int: s0, var int: d0,
                   array[int] of var opt int: s, array[int] of var int: d) =
  let {
    set of int: parts = {i | i in index_set(s) where ergon_may(occurs(s[i]))};
    var int: first = ergon_start(s0);
  } in
  (occurs(s0) <-> exists(i in parts)(occurs(s[i]))) /\ (absent(s0) -> d0 = 0) /\
  if card(parts) = 0 then true
  elseif forall(i in parts)(ergon_must(occurs(s[i]))) then
    first = min(i in parts)(deopt(s[i])) /\ first + d0 = max(i in parts)(deopt(s[i]) + d[i])
  else
    forall(i in parts)(
      occurs(s[i]) -> first <= deopt(s[i]) /\ deopt(s[i]) + d[i] <= first + d0) /\
    (occurs(s0) -> exists(i in parts)(occurs(s[i]) /\ deopt(s[i]) <= first)) /\
    (occurs(s0) -> exists(i in parts)(occurs(s[i]) /\ deopt(s[i]) + d[i] >= first + d0))
  endif;
