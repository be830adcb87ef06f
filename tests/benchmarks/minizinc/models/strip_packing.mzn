% Rectangles on the shortest strip of a given width.
include "diffn.mzn";

int: pieces;
int: strip_width;
array[1..pieces] of int: width;
array[1..pieces] of int: height;

array[1..pieces] of var 0..strip_width: x;
array[1..pieces] of var 0..sum(height): y;
var max(height)..sum(height): strip_length;

constraint forall(i in 1..pieces)(x[i] + width[i] <= strip_width /\ y[i] + height[i] <= strip_length);
constraint diffn(x, y, width, height);

array[int] of int: largest_first = sort_by([i | i in 1..pieces], [-width[i] * height[i] | i in 1..pieces]);
solve :: int_search([[y[i], x[i]][axis] | i in largest_first, axis in 1..2] ++ [strip_length],
                    input_order, indomain_min)
      minimize strip_length;
