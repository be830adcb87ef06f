% A flexible job shop. Each operation is carried out by one of its options, which are optional tasks.
%
%     minizinc --solver ergon -f flexible_optional.mzn flexible_optional.dzn
include "alternative.mzn";
include "disjunctive_opt.mzn";

int: operations;
int: options;
int: machines;
set of int: Operation = 1..operations;
set of int: Option = 1..options;
array[Operation] of int: job; % a job's operations are neighbours, in their order
array[Operation] of set of Option: options_of;
array[Option] of 1..machines: option_machine;
array[Option] of int: option_time;

int: horizon = sum(i in Operation)(max(o in options_of[i])(option_time[o]));
array[Operation] of var 0..horizon: start;
array[Operation] of var min(option_time)..max(option_time): time;
array[Option] of var opt 0..horizon: option_start;
var 0..horizon: makespan = max(i in Operation)(start[i] + time[i]);

constraint forall(i in Operation)(
  alternative(start[i], time[i], [option_start[o] | o in options_of[i]],
              [option_time[o] | o in options_of[i]]));
constraint forall(i in 2..operations where job[i - 1] = job[i])(start[i - 1] + time[i - 1] <= start[i]);
constraint forall(m in array2set(option_machine))(
  disjunctive([option_start[o] | o in Option where option_machine[o] = m],
              [option_time[o] | o in Option where option_machine[o] = m]));

array[int] of var bool: choices =
  [occurs(option_start[o]) | i in Operation where card(options_of[i]) > 1, o in options_of[i]];
solve :: seq_search([int_search(time, smallest, indomain_min),
                     bool_search(choices, input_order, indomain_max),
                     int_search(start, smallest, indomain_min)])
      minimize makespan;

output ["job \(job[i]): machine \(option_machine[o]) from \(start[i]) to \(start[i] + time[i])\n"
        | i in Operation, o in options_of[i] where fix(occurs(option_start[o]))] ++
       ["makespan \(makespan)\n"];
