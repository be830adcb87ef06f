% A multi-mode project. One variable a task names its mode, and looks up its duration and demands.
include "cumulative.mzn";

int: tasks;
int: modes;
int: resources;
int: renewables; % the first resources; the others are budgets
array[1..tasks] of set of 1..modes: modes_of;
array[1..tasks] of set of 1..tasks: successors;
array[1..modes] of int: mode_duration;
array[1..modes, 1..resources] of int: mode_demand;
array[1..resources] of int: capacity;

int: horizon = sum(i in 1..tasks)(max(m in modes_of[i])(mode_duration[m]));
array[1..tasks] of var 0..horizon: start;
array[1..tasks] of var 1..modes: mode;
array[1..tasks] of var int: duration = [mode_duration[m] | m in mode];
array[1..tasks] of var int: finish = [start[i] + duration[i] | i in 1..tasks];

constraint forall(i in 1..tasks)(mode[i] in modes_of[i]);
constraint forall(i in 1..tasks, j in successors[i])(finish[i] <= start[j]);
constraint forall(r in 1..resources)(
  let { array[1..tasks] of var int: demand = [mode_demand[m, r] | m in mode] } in
  if r <= renewables then cumulative(start, duration, demand, capacity[r])
  else sum(demand) <= capacity[r] endif);

solve :: seq_search([int_search(mode, input_order, indomain_min),
                     int_search(start, smallest, indomain_min)])
      minimize max(finish);
