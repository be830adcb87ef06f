% A project with renewable resources, in the shortest time.
include "cumulative.mzn";

int: tasks;
int: resources;
set of int: Task = 1..tasks;
set of int: Resource = 1..resources;
array[Task] of int: duration;
array[Task] of set of Task: successors;
array[Task, Resource] of int: demand;
array[Resource] of int: capacity;

int: horizon = sum(duration);
array[Task] of var 0..horizon: start;
var 0..horizon: makespan;

constraint forall(i in Task, j in successors[i])(start[i] + duration[i] <= start[j]);
constraint forall(i in Task where successors[i] = {})(start[i] + duration[i] <= makespan);
constraint forall(r in Resource)(
  let { set of Task: users = {i | i in Task where demand[i, r] > 0 /\ duration[i] > 0} } in
  cumulative([start[i] | i in users], [duration[i] | i in users], [demand[i, r] | i in users],
             capacity[r]));

% Two tasks that together need too much of a resource run one after the other.
constraint redundant_constraint(forall(i, j in Task where i < j)(
  if exists(r in Resource)(demand[i, r] + demand[j, r] > capacity[r]) then
    start[i] + duration[i] <= start[j] \/ start[j] + duration[j] <= start[i]
  endif));

solve :: int_search(start ++ [makespan], smallest, indomain_min) minimize makespan;
