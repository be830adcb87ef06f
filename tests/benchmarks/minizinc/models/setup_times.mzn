% A job shop, planned in seconds, whose machines are set up between jobs of different families.
int: jobs;
int: machines;
int: families;
set of int: Job = 1..jobs;
set of int: Step = 1..machines;
array[Job, Step] of 1..machines: machine;
array[Job, Step] of int: time; % in minutes
array[Job] of 1..families: family;
array[1..families, 1..families] of int: setup; % in seconds; no detour is shorter

int: horizon = 60 * sum(time) + length(time) * max(setup);
array[Job, Step] of var 0..horizon: start;
function var int: finish(Job: j, Step: k) = start[j, k] + 60 * time[j, k];
var 0..horizon: makespan = max(j in Job)(finish(j, machines));

constraint forall(j in Job, k in 2..machines)(finish(j, k - 1) <= start[j, k]);
constraint forall(i, j in Job where i < j, k, l in Step where machine[i, k] = machine[j, l])(
  finish(i, k) + setup[family[i], family[j]] <= start[j, l] \/
  finish(j, l) + setup[family[j], family[i]] <= start[i, k]);

solve :: int_search(start, smallest, indomain_min) minimize makespan;
