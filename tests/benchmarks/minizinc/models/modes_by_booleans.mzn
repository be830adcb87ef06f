% A multi-mode project. Each mode has a Boolean, and durations and demands are sums over them.
include "cumulative.mzn";

int: tasks;
int: modes;
int: resources;
int: renewables; % the first resources; the others are budgets
set of int: Task = 1..tasks;
array[Task] of set of 1..modes: modes_of;
array[Task] of set of Task: successors;
array[1..modes] of int: mode_duration;
array[1..modes, 1..resources] of int: mode_demand;
array[1..resources] of int: capacity;

int: horizon = sum(i in Task)(max(m in modes_of[i])(mode_duration[m]));
array[Task] of var 0..horizon: start;
array[1..modes] of var bool: runs;
array[Task] of var 0..max(mode_duration): duration;
array[Task, 1..resources] of var 0..max(mode_demand): demand;
var 0..horizon: makespan;

constraint forall(i in Task)(
  sum(m in modes_of[i])(runs[m]) = 1 /\
  duration[i] in {mode_duration[m] | m in modes_of[i]} /\
  duration[i] = sum(m in modes_of[i])(mode_duration[m] * runs[m]) /\
  forall(r in 1..resources)(
    demand[i, r] in {mode_demand[m, r] | m in modes_of[i]} /\
    demand[i, r] = sum(m in modes_of[i])(mode_demand[m, r] * runs[m])));
constraint forall(i in Task, j in successors[i])(start[i] + duration[i] <= start[j]);
constraint forall(i in Task)(start[i] + duration[i] <= makespan);
constraint forall(r in 1..renewables)(cumulative(start, duration, demand[.., r], capacity[r]));
constraint forall(r in renewables + 1..resources)(sum(demand[.., r]) <= capacity[r]);

array[int] of var bool: choices = [runs[m] | ms in modes_of where card(ms) > 1, m in ms];
solve :: seq_search([bool_search(choices, input_order, indomain_max),
                     int_search(start ++ [makespan], smallest, indomain_min)])
      minimize makespan;
