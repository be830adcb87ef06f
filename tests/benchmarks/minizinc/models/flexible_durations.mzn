% A flexible job shop. An operation is on all of its machines, and lasts 0 on all but one.
include "disjunctive.mzn";

int: operations;
int: options;
int: machines;
array[1..operations] of int: job; % a job's operations are neighbours, in their order
array[1..operations] of set of 1..options: options_of;
array[1..options] of int: option_machine;
array[1..options] of int: option_time;

int: horizon = sum(option_time);
array[1..operations] of var 0..horizon: start;
array[1..options] of var 0..1: chosen;
array[1..operations] of var int: finish =
  [start[i] + sum(o in options_of[i])(option_time[o] * chosen[o]) | i in 1..operations];

constraint forall(i in 1..operations)(sum(o in options_of[i])(chosen[o]) = 1);
constraint forall(i in 2..operations where job[i - 1] = job[i])(finish[i - 1] <= start[i]);
constraint forall(m in array2set(option_machine))(
  disjunctive(
    [start[i] | i in 1..operations, o in options_of[i] where option_machine[o] = m],
    [option_time[o] * chosen[o] | i in 1..operations, o in options_of[i] where option_machine[o] = m]));

solve :: seq_search([int_search(chosen, input_order, indomain_max),
                     int_search(start, smallest, indomain_min)])
      minimize max(finish);
