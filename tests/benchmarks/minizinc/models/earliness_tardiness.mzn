% A project in which each task pays for every period by which it ends before or after its due date.
include "cumulative.mzn";

int: tasks;
int: resources;
array[1..tasks] of int: duration;
array[1..tasks] of set of int: successors;
array[1..tasks, 1..resources] of int: demand;
array[1..resources] of int: capacity;
array[1..tasks] of int: due;
array[1..tasks] of int: early_cost;
array[1..tasks] of int: late_cost;

int: horizon = max(due) + sum(duration);
array[1..tasks] of var 0..horizon: start;
array[1..tasks] of var 0..horizon: finish;

constraint forall(i in 1..tasks)(finish[i] = start[i] + duration[i]);
constraint forall(i in 1..tasks, j in successors[i])(finish[i] <= start[j]);
constraint forall(r in 1..resources)(cumulative(start, duration, demand[.., r], capacity[r]));

var int: cost = sum(i in 1..tasks)(
  early_cost[i] * max(0, due[i] - finish[i]) + late_cost[i] * max(0, finish[i] - due[i]));

solve :: int_search(start, first_fail, indomain_split) minimize cost;
