% Beside a native `regular`, the standard library's form fails on a symbol outside S, and does not
% just set b to false. Here such a symbol leads to the dead state 0.
predicate fzn_regular_set_reif(array[int] of var int: x, int: Q, set of int: S,
                               array[int, int] of int: d, int: q0, set of int: F, var bool: b) =
  let { array[0..length(x)] of var 0..Q: state ::var_is_introduced } in
  state[0] = q0 /\ b = (state[length(x)] in F) /\
  forall(i in 1..length(x))(state[i] = array2d(1..Q, S, d)[state[i - 1], array1d(x)[i]] default 0);

predicate fzn_regular_reif(array[int] of var int: x, int: Q, set of int: S,
                           array[int, int] of int: d, int: q0, set of int: F, var bool: b) =
  fzn_regular_set_reif(x, Q, S, d, q0, F, b);
