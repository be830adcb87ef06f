predicate fzn_global_cardinality_low_up(array[int] of var int: x, array[int] of int: cover,
                                        array[int] of int: low, array[int] of int: up) =
  % Gecode takes each value once, with limits that leave room for a count.
  let {
    array[int] of int: values = [v | v in array2set(cover)];
    array[int] of int: least =
      [max([0] ++ [low[i] | i in index_set(cover) where cover[i] = v]) | v in values];
    array[int] of int: most =
      [min([length(x)] ++ [up[i] | i in index_set(cover) where cover[i] = v]) | v in values];
  } in
  if exists(i in index_set(values))(least[i] > most[i]) then false
  else gecode_global_cardinality_low_up(x, values, least, most) endif;
