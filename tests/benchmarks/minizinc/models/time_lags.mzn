% A project whose starts are tied by least distances. A negative one is a greatest distance.
include "cumulative.mzn";

int: tasks;
int: resources;
array[1..tasks] of int: duration;
array[1..tasks, 1..resources] of int: demand;
array[1..resources] of int: capacity;
array[int, 1..3] of int: lags; % from, to, distance

set of int: Lag = index_set_1of2(lags);
int: horizon = sum(i in 1..tasks)(max([duration[i]] ++ [lags[k, 3] | k in Lag where lags[k, 1] = i]));
array[1..tasks] of var 0..horizon: start;

constraint start[1] = 0;
constraint forall(k in Lag)(start[lags[k, 2]] - start[lags[k, 1]] >= lags[k, 3]);
constraint forall(r in 1..resources)(cumulative(start, duration, demand[.., r], capacity[r]));

solve :: int_search(start, first_fail, indomain_split)
      minimize max(i in 1..tasks)(start[i] + duration[i]);
