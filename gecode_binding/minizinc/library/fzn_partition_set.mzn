predicate fzn_partition_set(array[int] of var set of int: parts, set of int: universe) =
  gecode_array_set_partition(parts, universe);
