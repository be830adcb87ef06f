% A flexible job shop. A variable names each operation's machine, of which it then demands 1.
include "cumulative.mzn";

int: operations;
int: machines;
set of int: Operation = 1..operations;
array[Operation] of int: job; % a job's operations are neighbours, in their order
array[Operation, 1..machines] of int: time_on; % 0 where the machine cannot do it

int: horizon = sum(i in Operation)(max(time_on[i, ..]));
array[Operation] of var 0..horizon: start;
array[Operation] of var 1..machines: machine;
array[Operation] of var 1..max(time_on): time;
var 0..horizon: makespan;

constraint forall(i in Operation)(time[i] = time_on[i, machine[i]]);
constraint forall(i in Operation)(
  start[i] + time[i] <= if i < operations /\ job[i + 1] = job[i] then start[i + 1] else makespan endif);
constraint forall(m in 1..machines where max(col(time_on, m)) > 0)(
  let { set of int: able = {i | i in Operation where time_on[i, m] > 0} } in
  cumulative([start[i] | i in able], [time_on[i, m] | i in able],
             [bool2int(machine[i] = m) | i in able], 1));

solve :: seq_search([int_search(machine, first_fail, indomain_min),
                     int_search(start ++ [makespan], smallest, indomain_min)])
      minimize makespan;
