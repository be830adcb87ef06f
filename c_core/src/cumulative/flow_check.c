/* The flow relaxation, as a checker: a task may be interrupted and may use less than its demand,
 * but must get its whole energy inside its window. If every demand is 1, this is the preemptive
 * relaxation. It finds overloads on unions of intervals, and changes no bound.
 *
 * Time is cut at every est and lct. Energy flows from a task to the segments of its window, at most
 * c times the length to each, and a segment takes C times its length. The tasks are added one at a
 * time by shortest augmenting paths, each found in O(n^2) look-ups.
 *
 * The network has O(n^2) arcs and the workspace is linear, so only the arcs in use are stored. If
 * they outgrow their store, the tasks that are left go unchecked. That takes more than 16 tasks,
 * and about as many running at once.
 *
 * Federgruen and Groenevelt's relaxation, from Hebrard, "Resource constraints in scheduling"
 * (slides). */
#include "cumulative/rules.h"

enum { ARCS_PER_TASK = 32, NONE = -1 };

/* An arc that carries energy, in the list of its segment. */
typedef struct flow_arc {
  int64_t energy;
  int32_t task, next;
} flow_arc;

typedef struct segment {
  int64_t from;
  int64_t spare;
  int32_t first_arc;
  int32_t reached_from; /* a task, or NONE */
} segment;

typedef struct flow_network {
  const task_set *t;
  int segment_count;
  segment *segments;     /* one more marks the end */
  int32_t *first, *last; /* task i's window is the segments from first[i] to before last[i] */
  flow_arc *arcs;
  int32_t arcs_taken, free_arc; /* arcs that have run dry form a list, to be used again */
  bool out_of_arcs;
  int32_t *reached_from; /* for each task a segment, or NONE */
  int32_t *queue;
} flow_network;

static void cut_time(flow_network *net, task_set *t, arena scratch) {
  const int32_t *by_est = ergon_sorted(t, BY_EST, scratch);
  const int32_t *by_lct = ergon_sorted(t, BY_LCT, scratch);
  int count = 0;
  for (int begun = 0, ended = 0; ended < t->n;) {
    bool begins = begun < t->n && t->est[by_est[begun]] <= t->lct[by_lct[ended]];
    int i = begins ? by_est[begun++] : by_lct[ended++];
    int64_t time = begins ? t->est[i] : t->lct[i];
    if (count == 0 || net->segments[count - 1].from < time)
      net->segments[count++] = (segment){time, 0, NONE, NONE};
    (begins ? net->first : net->last)[i] = count - 1;
  }
  net->segment_count = count - 1;
  for (segment *s = net->segments; s < net->segments + net->segment_count; s++)
    s->spare = t->capacity * (s[1].from - s->from);
}

/* The link that holds the arc from task i to segment s, or the NONE at the end of the list. */
static int32_t *link_to_arc(const flow_network *net, int i, int s) {
  int32_t *link = &net->segments[s].first_arc;
  while (*link != NONE && net->arcs[*link].task != i)
    link = &net->arcs[*link].next;
  return link;
}

static int64_t flow_on(const flow_network *net, int i, int s) {
  int32_t arc = *link_to_arc(net, i, s);
  return arc == NONE ? 0 : net->arcs[arc].energy;
}

static int64_t residual(const flow_network *net, int i, int s) {
  return net->t->c[i] * (net->segments[s + 1].from - net->segments[s].from) - flow_on(net, i, s);
}

static int32_t new_arc(flow_network *net, int i) {
  int32_t arc = net->free_arc;
  if (arc != NONE)
    net->free_arc = net->arcs[arc].next;
  else if (net->arcs_taken < ARCS_PER_TASK * net->t->n)
    arc = net->arcs_taken++;
  else
    return NONE;
  net->arcs[arc] = (flow_arc){0, i, NONE};
  return arc;
}

static void add_flow(flow_network *net, int i, int s, int64_t energy) {
  int32_t *link = link_to_arc(net, i, s);
  if (*link == NONE)
    *link = new_arc(net, i);
  int32_t arc = *link;
  if (arc == NONE) {
    net->out_of_arcs = true;
    return;
  }
  net->segments[s].spare -= energy;
  net->arcs[arc].energy += energy;
  if (net->arcs[arc].energy == 0) {
    *link = net->arcs[arc].next;
    net->arcs[arc].next = net->free_arc;
    net->free_arc = arc;
  }
}

/* Searches breadth first from task `source` for a segment with spare energy. NONE if it finds none.
 */
static int find_spare_segment(flow_network *net, int source) {
  for (int s = 0; s < net->segment_count; s++)
    net->segments[s].reached_from = NONE;
  for (int i = 0; i < net->t->n; i++)
    net->reached_from[i] = NONE;
  int queued = 0;
  net->queue[queued++] = source;
  for (int head = 0; head < queued; head++) {
    int i = net->queue[head];
    for (int s = net->first[i]; s < net->last[i]; s++) {
      if (net->segments[s].reached_from != NONE || residual(net, i, s) == 0)
        continue;
      net->segments[s].reached_from = i;
      if (net->segments[s].spare > 0)
        return s;
      for (int32_t arc = net->segments[s].first_arc; arc != NONE; arc = net->arcs[arc].next) {
        int j = net->arcs[arc].task;
        if (j != source && net->reached_from[j] == NONE) {
          net->reached_from[j] = s;
          net->queue[queued++] = j;
        }
      }
    }
  }
  return NONE;
}

/* Sends up to `energy` along the path that the search found, and returns how much. Each task on it
 * but the source leaves the segment from which it was reached. */
static int64_t augment(flow_network *net, int end, int64_t energy) {
  energy = min64(energy, net->segments[end].spare);
  for (int s = end; s != NONE;) {
    int i = net->segments[s].reached_from;
    energy = min64(energy, residual(net, i, s));
    s = net->reached_from[i];
    if (s != NONE)
      energy = min64(energy, flow_on(net, i, s));
  }
  for (int s = end; s != NONE;) {
    int i = net->segments[s].reached_from;
    add_flow(net, i, s, energy);
    s = net->reached_from[i];
    if (s != NONE)
      add_flow(net, i, s, -energy);
  }
  return energy;
}

/* False if task i cannot get its energy beside the tasks before it. */
static bool add_task(flow_network *net, int i) {
  int64_t missing = sure_energy(net->t, i);
  for (int s = net->first[i]; s < net->last[i] && missing > 0; s++)
    if (net->segments[s].spare > 0) {
      int64_t energy = min64(min64(missing, net->segments[s].spare), residual(net, i, s));
      add_flow(net, i, s, energy);
      missing -= energy;
    }
  while (missing > 0 && !net->out_of_arcs) {
    int end = find_spare_segment(net, i);
    if (end == NONE)
      return false;
    missing -= augment(net, end, missing);
  }
  return true;
}

bool ergon_flow_check(task_set *t, arena scratch) {
  flow_network net = {.t = t, .free_arc = NONE};
  net.segments = TAKE(&scratch, segment, 2 * t->n);
  net.first = TAKE(&scratch, int32_t, t->n);
  net.last = TAKE(&scratch, int32_t, t->n);
  cut_time(&net, t, scratch);
  /* In this order few tasks have to displace others. */
  const int32_t *by_lst = ergon_sorted(t, BY_LST, scratch);
  net.arcs = TAKE(&scratch, flow_arc, ARCS_PER_TASK * t->n);
  net.reached_from = TAKE(&scratch, int32_t, t->n);
  net.queue = TAKE(&scratch, int32_t, t->n);
  for (int k = 0; k < t->n && !net.out_of_arcs; k++)
    if (!add_task(&net, by_lst[k]))
      return false;
  return true;
}
