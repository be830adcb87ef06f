% A permutation flow shop by positions: the variables say which job comes first, second and so on.
include "all_different.mzn";

int: jobs;
int: machines;
array[1..jobs, 1..machines] of int: time;

array[1..jobs] of var 1..jobs: job_at;
array[0..jobs, 0..machines] of var 0..sum(time): leaves;

constraint all_different(job_at);
constraint forall(p in 0..jobs, m in 0..machines)(
  leaves[p, m] = if p = 0 \/ m = 0 then 0
                 else max(leaves[p - 1, m], leaves[p, m - 1]) + time[job_at[p], m] endif);

solve :: int_search(job_at, input_order, indomain_min) minimize leaves[jobs, machines];
