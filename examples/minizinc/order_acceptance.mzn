% Which orders to accept, and when to work on them. A late order earns less, and none may pass its
% deadline.
%
%     minizinc --solver ergon -f order_acceptance.mzn order_acceptance.dzn
include "cumulative.mzn";

int: tasks;
int: resources;
set of int: Order = 1..tasks;
array[Order] of int: duration;
array[Order, 1..resources] of int: demand;
array[1..resources] of int: capacity;
array[Order] of int: release;
array[Order] of int: promised;
array[Order] of int: deadline;
array[Order] of int: revenue;
array[Order] of int: late_cost;

array[Order] of var 0..max(deadline): start;
array[Order] of var bool: accepted;
array[Order] of var int: lateness = [max(start[i] + duration[i] - promised[i], 0) | i in Order];

constraint forall(i in Order)(start[i] in release[i]..deadline[i] - duration[i]);
constraint forall(i in Order)(not accepted[i] -> start[i] = release[i]);
constraint forall(r in 1..resources)(
  cumulative(start, duration, [accepted[i] * demand[i, r] | i in Order], capacity[r]));

var int: profit = sum(i in Order)(revenue[i] * accepted[i] - late_cost[i] * lateness[i]);

solve :: seq_search([bool_search(sort_by(accepted, [-v | v in revenue]), input_order, indomain_max),
                     int_search(start, smallest, indomain_min)])
      maximize profit;

output ["order \(i) starts at \(start[i]), \(lateness[i]) late\n" | i in Order where fix(accepted[i])] ++
       ["profit \(profit)\n"];
