% A renovation with a crew of five and one crane. Each job is done quickly by many workers or slowly
% by few, and the hoisting jobs need the crane.
%
%     minizinc --solver ergon renovation.mzn
include "globals.mzn";

enum Job = {strip, roof, wiring, plumbing, windows, plaster, floors, kitchen, paint, garden};
array[Job] of int: work = [12, 15, 8, 9, 6, 12, 8, 6, 10, 12]; % in worker-days
array[Job] of int: most_workers = [4, 3, 2, 3, 2, 4, 2, 3, 5, 3];
set of Job: hoisting = {roof, windows, kitchen};
array[int, 1..2] of Job: before = [|
  strip, wiring | strip, plumbing | strip, windows | roof, plaster | wiring, plaster |
  plumbing, kitchen | windows, paint | plaster, floors | plaster, paint | floors, kitchen |];
int: crew = 5;

array[Job] of var 0..sum(work): start;
array[Job] of var 1..max(work): days;
array[Job] of var 1..crew: workers;
var 0..sum(work): finish = max(j in Job)(start[j] + days[j]);

constraint forall(j in Job)(
  workers[j] <= most_workers[j] /\ days[j] = [(work[j] + w - 1) div w | w in 1..crew][workers[j]]);
constraint forall(k in index_set_1of2(before))(
  start[before[k, 1]] + days[before[k, 1]] <= start[before[k, 2]]);

constraint cumulative(start, days, workers, crew);
constraint disjunctive([start[j] | j in hoisting], [days[j] | j in hoisting]);

solve :: seq_search([int_search(workers, input_order, indomain_max),
                     int_search(start, smallest, indomain_min)])
      minimize finish;

output ["\(j): day \(start[j]) to \(start[j] + days[j]), \(workers[j]) workers\n" | j in Job] ++
       ["finished on day \(finish)\n"];
