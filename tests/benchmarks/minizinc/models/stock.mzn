% A project whose tasks take from stocks when they start and add to them when they end.
include "cumulative.mzn";

int: tasks;
int: resources;
int: stocks;
set of int: Task = 1..tasks;
array[Task] of int: duration;
array[Task] of set of Task: successors;
array[Task, 1..resources] of int: demand;
array[1..resources] of int: capacity;
array[1..stocks] of int: first_level;
array[Task, 1..stocks] of int: takes;
array[Task, 1..stocks] of int: adds;

int: horizon = sum(duration) + 1;
array[Task] of var 0..horizon - 1: start;

constraint forall(i in Task, j in successors[i])(start[j] >= start[i] + duration[i]);
constraint forall(r in 1..resources)(cumulative(start, duration, demand[.., r], capacity[r]));

% What is taken is in use until the horizon, and what will be added is in use until then.
constraint forall(k in 1..stocks)(
  cumulative(start ++ [0 | i in Task],
             [horizon - s | s in start] ++ [start[i] + duration[i] | i in Task],
             takes[.., k] ++ adds[.., k], first_level[k] + sum(adds[.., k])));

solve :: int_search(start, smallest, indomain_min) minimize start[tasks];
