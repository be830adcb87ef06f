% A job shop with end variables and one global constraint a machine.
include "disjunctive.mzn";

int: jobs;
int: machines;
set of int: Job = 1..jobs;
set of int: Step = 1..machines;
array[Job, Step] of int: machine;
array[Job, Step] of int: time;

array[Job, Step] of var 0..sum(time): start;
array[Job, Step] of var 0..sum(time): finish;

constraint forall(j in Job, k in Step)(finish[j, k] = start[j, k] + time[j, k]);
constraint forall(j in Job, k in Step where k > 1)(start[j, k] >= finish[j, k - 1]);
constraint forall(m in 1..machines)(
  disjunctive([start[j, k] | j in Job, k in Step where machine[j, k] = m],
              [time[j, k] | j in Job, k in Step where machine[j, k] = m]));

solve :: int_search(start, smallest, indomain_min) minimize max(finish[.., machines]);
