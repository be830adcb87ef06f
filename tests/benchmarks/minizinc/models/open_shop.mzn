% An open shop: jobs and machines are both resources of capacity 1.
include "cumulative.mzn";

int: jobs;
int: machines;
array[1..jobs, 1..machines] of int: time;

array[1..jobs, 1..machines] of var 0..sum(time): start;
var 0..sum(time): makespan;

predicate in_turn(array[int] of var int: starts, array[int] of int: times) =
  cumulative(starts, times, [1 | t in times], 1);

constraint forall(j in 1..jobs)(in_turn(start[j, ..], time[j, ..]));
constraint forall(m in 1..machines)(in_turn(start[.., m], time[.., m]));
constraint forall(j in 1..jobs, m in 1..machines)(makespan >= start[j, m] + time[j, m]);

solve :: int_search(array1d(start) ++ [makespan], smallest, indomain_min) minimize makespan;
