% A project staffed by workers with several skills. A worker does one task at a time, and brings one
% skill to it.
%
%     minizinc --solver ergon -f multi_skill.mzn multi_skill.dzn
include "cumulative.mzn";

int: tasks;
int: workers;
int: skills;
set of int: Task = 1..tasks;
set of int: Worker = 1..workers;
set of int: Skill = 1..skills;
array[Task] of int: duration;
array[Task] of set of Task: successors;
array[Task, Skill] of int: needs; % how many workers
array[Worker] of set of Skill: masters;

int: horizon = sum(duration);
array[Task] of var 0..horizon: start;
array[Task, Worker] of var 0..1: joins;
array[Task, Worker, Skill] of var bool: brings;
var 0..horizon: makespan = max(i in Task)(start[i] + duration[i]);

constraint forall(i in Task, j in successors[i])(start[i] + duration[i] <= start[j]);
constraint forall(i in Task, w in Worker, k in Skill diff masters[w])(not brings[i, w, k]);
constraint forall(i in Task, k in Skill)(sum(w in Worker)(brings[i, w, k]) = needs[i, k]);
constraint forall(i in Task, w in Worker)(sum(k in Skill)(brings[i, w, k]) = joins[i, w]);
constraint forall(w in Worker)(cumulative(start, duration, joins[.., w], 1));

% Whoever does what, there are only so many workers with each skill, and in all.
constraint forall(k in Skill)(
  cumulative(start, duration, needs[.., k], count(w in Worker)(k in masters[w])));
constraint cumulative(start, duration, [sum(needs[i, ..]) | i in Task], workers);

solve :: seq_search([int_search(start, smallest, indomain_min),
                     int_search(joins, input_order, indomain_max)])
      minimize makespan;

output ["task \(i) starts at \(start[i]) with \([w | w in Worker where fix(joins[i, w]) = 1])\n"
        | i in Task] ++ ["makespan \(makespan)\n"];
