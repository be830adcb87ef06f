% A week in a sheet-metal workshop, in hours from Monday 0:00. Each order is cut, painted and
% assembled, and costs a penalty for every hour that it is late. ../workshop.cpp is the same model.
%
%     minizinc --solver ergon workshop.mzn
include "globals.mzn";
include "ergon_scheduling.mzn";

enum Order = {lockers, cabinets, shelves, trolleys, benches, doors};
enum Machine = {saw, laser};
enum Colour = {white, red, black};
array[Order, Machine] of int: cutting = [| 5, 8 | 7, 4 | 3, 4 | 6, 4 | 9, 12 | 5, 3 |];
array[Order] of int: sheets = [6, 5, 4, 3, 7, 4];
array[Order] of Colour: colour = [white, red, white, black, black, red];
array[Order] of int: painting = [4, 3, 2, 3, 4, 2];
array[Order] of int: assembly = [5, 4, 3, 6, 4, 3];
array[Order] of int: fitters = [2, 2, 1, 1, 3, 2];
array[Order] of int: due = [38, 58, 34, 40, 82, 62];
array[Order] of int: hourly_penalty = [3, 2, 1, 4, 2, 1];
array[Colour, Colour] of int: cleaning = [| 0, 1, 1 | 2, 0, 1 | 3, 2, 0 |];
int: drying = 2;
int: opening_stock = 14;
int: rack_size = 20;
int: delivery = 16;
int: delivery_time = 24 + 10;

% The shop is open from 6:00 to 16:00, with three fitters until noon and two after it.
set of int: Hour = 0..5 * 24;
array[int] of int: night_from = [24 * day - 8 | day in 0..5];
array[int] of int: night_to = [24 * day + 6 | day in 0..5];
array[int] of int: since = [0] ++ [24 * day + hour | day in 0..5, hour in [6, 12, 16]];
array[int] of int: fitters_at_work = [0] ++ [count | day in 0..5, count in [3, 2, 0]];

array[Order] of var Machine: machine;
array[Order] of var Hour: cut;
array[Order] of var Hour: cut_span; % with the nights
array[Order] of var Hour: paint;
array[Order] of var Hour: assemble;

% Cutting stops overnight, and takes its sheets as it starts.
constraint forall(o in Order)(
  ergon_calendar(cut[o], cutting[o, machine[o]], cut[o] + cut_span[o], night_from, night_to));
constraint forall(m in Machine)(
  cumulative(cut, cut_span, array1d(Order, [machine[o] = m | o in Order]), 1));
constraint ergon_reservoir([delivery_time] ++ cut, [delivery] ++ [-s | s in sheets],
                           -opening_stock, rack_size - opening_stock);

% A coat of paint cannot be interrupted, and the booth is cleaned between colours.
constraint forall(o in Order)(
  cut[o] + cut_span[o] <= paint[o] /\
  ergon_avoid_breaks(paint[o], painting[o], night_from, night_to));
constraint ergon_disjunctive_setup(paint, painting, colour, cleaning);

constraint forall(o in Order)(paint[o] + painting[o] + drying <= assemble[o]);
constraint ergon_cumulative_steps(assemble, assembly, fitters, since, fitters_at_work);

var int: penalty = sum(o in Order)(hourly_penalty[o] * max(0, assemble[o] + assembly[o] - due[o]));

solve :: seq_search([int_search(machine, input_order, indomain_max),
                     int_search(cut ++ paint ++ assemble, dom_w_deg, indomain_split)])
      minimize penalty;

function string: clock(var int: hour) =
  ["Mon", "Tue", "Wed", "Thu", "Fri"][fix(hour) div 24 + 1] ++ " \(fix(hour) mod 24):00";
output ["\(o):  \(machine[o]) " ++ clock(cut[o]) ++ "  paint " ++ clock(paint[o]) ++
        "  assemble " ++ clock(assemble[o]) ++ "\n" | o in Order] ++ ["penalty \(penalty)\n"];
