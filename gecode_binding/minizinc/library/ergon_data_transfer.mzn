% The data transfer of the Philae lander. This file is part of ergon_scheduling.mzn: include that.

/** While task i runs, it adds rate[i] a unit of time to the memory of experiment[i], and experiment
    k never holds more than memory[k]. While x experiments are running a task, up to bandwidth[x + 1]
    a unit of time moves on to a mass memory of size `mass`, from experiment 1 first. That is dumped
    at the rate `dump` during the windows [visible_from[w], visible_to[w]). */
predicate ergon_data_transfer(array[int] of var int: s, array[int] of var int: d,
                              array[int] of var int: rate, array[int] of int: experiment,
                              array[int] of var int: memory, var int: mass,
                              array[int] of int: bandwidth, int: dump,
                              array[int] of int: visible_from, array[int] of int: visible_to) =
  ergon_data_transfer_checked(array1d(s), array1d(d), ergon_always(s), array1d(rate),
                              array1d(experiment), array1d(memory), mass, array1d(bandwidth), dump,
                              array1d(visible_from), array1d(visible_to));
predicate ergon_data_transfer(array[int] of var opt int: s, array[int] of var int: d,
                              array[int] of var int: rate, array[int] of int: experiment,
                              array[int] of var int: memory, var int: mass,
                              array[int] of int: bandwidth, int: dump,
                              array[int] of int: visible_from, array[int] of int: visible_to) =
  ergon_data_transfer_checked(ergon_values(s), array1d(d), ergon_occurring(s), array1d(rate),
                              array1d(experiment), array1d(memory), mass, array1d(bandwidth), dump,
                              array1d(visible_from), array1d(visible_to));

predicate ergon_data_transfer_checked(array[int] of var int: s, array[int] of var int: d,
                                      array[int] of var bool: present, array[int] of var int: rate,
                                      array[int] of int: experiment, array[int] of var int: memory,
                                      var int: mass, array[int] of int: bandwidth, int: dump,
                                      array[int] of int: from, array[int] of int: to) =
  assert(length(d) = length(s) /\ length(rate) = length(s) /\ length(experiment) = length(s),
         "ergon_data_transfer: s, d, rate and experiment differ in length",
  assert(forall(k in experiment)(k in index_set(memory)),
         "ergon_data_transfer: an experiment is not in 1..length(memory)",
  assert(length(bandwidth) = length(memory) + 1,
         "ergon_data_transfer: bandwidth needs one entry more than memory",
  assert(min(bandwidth) >= 0 /\ dump >= 0, "ergon_data_transfer: a bandwidth or dump is negative",
  assert(length(from) = length(to),
         "ergon_data_transfer: visible_from and visible_to differ in length",
  assert(forall(w in index_set(from))(from[w] <= to[w]),
         "ergon_data_transfer: a window ends before it begins",
    if ergon_is_native(0) then
      fzn_ergon_data_transfer(s, d, present, rate, experiment, memory, mass, bandwidth, dump, from, to)
    else
      ergon_data_transfer_holds(s, d, present, rate, experiment, memory, mass, bandwidth, dump, from, to)
    endif))))));

% The decomposition is the exact sweep, from each start, end or edge of a window to the next. Its
% size does not depend on the horizon. Its numbers reach all the data times the cube of the bandwidth.
predicate ergon_data_transfer_holds(array[int] of var int: s, array[int] of var int: d,
                                    array[int] of var bool: present, array[int] of var int: rate,
                                    array[int] of int: experiment, array[int] of var int: memory,
                                    var int: mass, array[int] of int: bandwidth, int: dump,
                                    array[int] of int: from, array[int] of int: to) =
  forall(x in d ++ rate ++ memory ++ [mass])(x >= 0) /\
  if length(s) = 0 then true else
    let {
      set of int: tasks = index_set(s);
      set of int: experiments = index_set(memory);
      array[tasks] of var int: e = [s[i] + d[i] | i in tasks];
      array[int] of var int: time = ergon_distinct_times(s ++ e ++ from ++ to, max(e), [min(s)]);
      set of int: phases = 1..length(time) - 1;
      array[phases, tasks] of var bool: runs = array2d(phases, tasks,
        [present[i] /\ s[i] <= time[j] /\ time[j] < e[i] | j in phases, i in tasks])
    } in ergon_transfer_phases_hold(1,
      [time[j + 1] - time[j] | j in phases],
      array2d(phases, 0..length(memory),
        [sum(i in tasks where experiment[i] <= k)(rate[i] * runs[j, i])
         | j in phases, k in 0..length(memory)]),
      [bandwidth[1 + sum(k in experiments)(exists(i in tasks where experiment[i] = k)(runs[j, i]))]
       | j in phases],
      [dump * exists(w in index_set(from))(from[w] <= time[j] /\ time[j] < to[w]) | j in phases],
      memory, mass, sum(i in tasks)(max(0, ub(d[i])) * max(0, ub(rate[i]))), max([1] ++ bandwidth),
      mass, 0, array1d(0..length(memory), [0 | k in 0..length(memory)]),
      array1d(0..length(memory), [1 | k in 0..length(memory)]))
  endif;

% Extends `sorted` by the later events up to `last`, which is then repeated.
function array[int] of var int: ergon_distinct_times(array[int] of var int: events, var int: last,
                                                     array[int] of var int: sorted) =
  if length(sorted) = length(events) then sorted else
    let { var int: now = sorted[length(sorted)] } in
    ergon_distinct_times(events, last,
                         sorted ++ [min([last] ++ [if t > now then t else last endif | t in events])])
  endif;

% Phase j and those after it. Experiments 1..k produce at inflow[j, k] together, and begin the phase
% with above[k] / below[k] in all. `held` is that sum for all of them, which is an integer, and `room`
% is what the mass memory has left. `data` and `fastest` bound the amounts and the denominators.
predicate ergon_transfer_phases_hold(int: j, array[int] of var int: span,
                                     array[int, int] of var int: inflow,
                                     array[int] of var int: bandwidth, array[int] of var int: dump,
                                     array[int] of var int: memory, var int: mass, int: data,
                                     int: fastest, var int: room, var int: held,
                                     array[int] of var int: above, array[int] of var int: below) =
  if j > length(span) then true else
    let {
      int: m = length(memory);
      var int: capacity = min(bandwidth[j] * span[j], room + dump[j] * span[j]);
      var 0..data: offered = held + inflow[j, m] * span[j];
      var 0..data: moved = min(capacity, offered);
      % The mass memory is full from the time missing / gain, if it fills at all.
      var bool: starved = dump[j] < min(inflow[j, m], bandwidth[j]) /\
        (room - held) * (bandwidth[j] - dump[j]) > room * (inflow[j, m] - dump[j]);
      var 1..fastest: gain = max(1, if starved then inflow[j, m] else bandwidth[j] endif - dump[j]);
      var int: missing = room - starved * held;
      % A queue keeps what the channel has no capacity for, or else what it has gathered since the
      % mass memory filled.
      array[1..m] of var 0..data * fastest: kept =
        [max(0, above[k] + below[k] * (inflow[j, k] * span[j] - capacity)) | k in 1..m];
      array[1..m] of var 0..data * fastest: gathered =
        [(dump[j] < bandwidth[j]) * max(0, inflow[j, k] - dump[j]) * max(0, span[j] * gain - missing)
         | k in 1..m];
      array[1..m] of var bool: ran_empty = [gathered[k] * below[k] > kept[k] * gain | k in 1..m];
      array[0..m] of var 0..data * fastest: next_above =
        array1d(0..m, [0] ++ [[kept[k], gathered[k]][1 + ran_empty[k]] | k in 1..m]);
      array[0..m] of var 1..fastest: next_below =
        array1d(0..m, [1] ++ [[below[k], gain][1 + ran_empty[k]] | k in 1..m])
    } in
    forall(k in 1..m)(ergon_excess_data(k, memory, next_above, next_below) <= 0) /\
    % A level also peaks when the data ahead of it is gone, before or after the mass memory fills.
    forall(k in 2..m, full in 0..1)(
      let {
        var int: drain = [bandwidth[j], dump[j]][1 + full] - inflow[j, k - 1];
        var int: ahead = above[k - 1] - full * room * below[k - 1]
      } in (0 <= ahead /\ ahead < drain * span[j] * below[k - 1]) ->
        drain * ergon_excess_data(k, memory, above, below) +
        (inflow[j, k] - inflow[j, k - 1]) * ahead * below[k] <= 0) /\
    let { var 0..data: next_held = offered - moved } in
    ergon_transfer_phases_hold(j + 1, span, inflow, bandwidth, dump, memory, mass, data, fastest,
                               max(0, min(mass, room + dump[j] * span[j] - moved)), next_held,
                               next_above, next_below)
  endif;

% Experiment k's level less the size of its memory, times both denominators.
function var int: ergon_excess_data(int: k, array[int] of var int: memory,
                                    array[int] of var int: above, array[int] of var int: below) =
  (above[k] - memory[k] * below[k]) * below[k - 1] - above[k - 1] * below[k];

predicate fzn_ergon_data_transfer(array[int] of var int: s, array[int] of var int: d,
                                  array[int] of var bool: present, array[int] of var int: rate,
                                  array[int] of int: experiment, array[int] of var int: memory,
                                  var int: mass, array[int] of int: bandwidth, int: dump,
                                  array[int] of int: from, array[int] of int: to);
predicate fzn_ergon_data_transfer_reif(array[int] of var int: s, array[int] of var int: d,
                                       array[int] of var bool: present, array[int] of var int: rate,
                                       array[int] of int: experiment, array[int] of var int: memory,
                                       var int: mass, array[int] of int: bandwidth, int: dump,
                                       array[int] of int: from, array[int] of int: to, var bool: b) =
  b <-> ergon_data_transfer_holds(s, d, present, rate, experiment, memory, mass, bandwidth, dump,
                                  from, to);
