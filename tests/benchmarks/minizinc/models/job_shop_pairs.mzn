% A job shop without global constraints: of two operations on a machine, one comes first.
int: jobs;
int: machines;
array[1..jobs, 1..machines] of int: machine;
array[1..jobs, 1..machines] of int: time;

array[1..jobs, 1..machines] of var 0..sum(time): start;
var 0..sum(time): makespan;

predicate apart(var int: a, int: a_time, var int: b, int: b_time) =
  a + a_time <= b \/ b + b_time <= a;

constraint forall(j in 1..jobs, k in 1..machines)(
  start[j, k] + time[j, k] <= if k < machines then start[j, k + 1] else makespan endif);
constraint forall(i, j in 1..jobs where i < j, k, l in 1..machines where machine[i, k] = machine[j, l])(
  apart(start[i, k], time[i, k], start[j, l], time[j, l]));

solve :: int_search(array1d(start) ++ [makespan], dom_w_deg, indomain_split) minimize makespan;
