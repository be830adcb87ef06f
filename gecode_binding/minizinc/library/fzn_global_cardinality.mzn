predicate fzn_global_cardinality(array[int] of var int: x, array[int] of int: cover,
                                 array[int] of var int: counts) =
  if card(array2set(cover)) = length(cover) then gecode_global_cardinality(x, cover, counts)
  else % Gecode takes each value once
    sum(counts) <= length(x) /\ forall(i in index_set(cover))(gecode_count(x, cover[i], counts[i]))
  endif;
