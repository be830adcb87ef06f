// Gecode's own scheduling constraints: unary, cumulative, cumulatives, order and nooverlap.
#include "reading/readers.hh"

#include <gecode/int/cumulative.hh>
#include <gecode/int/cumulatives.hh>
#include <gecode/int/no-overlap.hh>
#include <gecode/int/order.hh>
#include <gecode/int/unary.hh>

namespace Ergon::Reading {

#if ERGON_READS_GECODE

using namespace Gecode;
using namespace Gecode::Int;

namespace {

ERGON_FIELD_AS(fixed_part_of, _p)
ERGON_FIELD_AS(kind_of, _t)
ERGON_FIELD_AS(presence_of, _m)
ERGON_FIELD(m)
ERGON_FIELD(e)
ERGON_FIELD(u)
ERGON_FIELD(at_most)
ERGON_FIELD(s0)
ERGON_FIELD(s1)
ERGON_FIELD(p0)
ERGON_FIELD(p1)

// Each of these gives a present task with a demand of 1.

ergon_task task_of(Builder &to, const Unary::ManFixPTask &task) {
  const Term start = to.term(IntView(task.st()));
  return {start, start + task.pmin(), constant(task.pmin()), constant(1), always};
}

/// One of its duration, start and end is a constant. `st` is its end if that is the start.
ergon_task task_of(Builder &to, const Unary::ManFixPSETask &task) {
  const Term flexible = to.term(IntView(task.st()));
  const int fixed = fixed_part_of(task);
  if (kind_of(task) == TT_FIXS)
    return {constant(fixed), flexible, flexible + -fixed, constant(1), always};
  if (kind_of(task) == TT_FIXE)
    return {flexible, constant(fixed), -flexible + fixed, constant(1), always};
  return {flexible, flexible + fixed, constant(fixed), constant(1), always};
}

/// Gecode leaves it to the model to post that start + duration = end.
ergon_task task_of(Builder &to, const Unary::ManFlexTask &task) {
  return {to.term(IntView(task.st())), to.term(IntView(task.e())), to.term(IntView(task.p())),
          constant(1), always};
}

template <class Task>
ergon_task task_of(Builder &to, const ManToOptTask<Task> &task) {
  ergon_task optional = task_of(to, static_cast<const Task &>(task));
  optional.present = to.literal(presence_of(task));
  return optional;
}

void post_cumulative(Builder &to, const std::vector<ergon_task> &tasks, Term capacity) {
  to.posted(
      ergon_model_cumulative(to.model(), tasks.data(), static_cast<int>(tasks.size()), capacity));
}

struct Machine {
  template <class Task, class Level>
  static void read(Builder &to, const TaskProp<Task, Level> &p) {
    std::vector<ergon_task> tasks;
    for (int i = 0; i < t_of(p).size(); i++)
      tasks.push_back(task_of(to, t_of(p)[i]));
    to.posted(ergon_model_unary(to.model(), tasks.data(), static_cast<int>(tasks.size()), 0));
  }
};

/// Gecode wants room for a task of length 0, and the core does not.
struct SharedResource {
  template <class P>
  static void read(Builder &to, const P &p) {
    std::vector<ergon_task> tasks;
    for (int i = 0; i < t_of(p).size(); i++) {
      const auto &task = t_of(p)[i];
      tasks.push_back(task_of(to, task));
      tasks.back().demand = constant(task.c());
      to.exact = to.exact && (task.pmin() > 0 || task.c() == 0);
    }
    post_cumulative(to, tasks, to.term(c_of(p)));
  }
};

/// With upper limits and nothing negative or of length 0, each machine is a cumulative resource.
struct SeveralResources {
  template <class P>
  static bool is_ordinary(const P &p) {
    bool ordinary = at_most_of(p);
    for (int i = 0; i < s_of(p).size(); i++)
      ordinary = ordinary && p_of(p)[i].min() > 0 && u_of(p)[i].min() >= 0 &&
                 m_of(p)[i].min() >= 0 && m_of(p)[i].max() < c_of(p).size();
    for (int machine = 0; machine < c_of(p).size(); machine++)
      ordinary = ordinary && c_of(p)[machine] >= 0;
    return ordinary;
  }

  template <class P>
  static void read(Builder &to, const P &p) {
    to.exact = is_ordinary(p);
    for (int machine = 0; machine < c_of(p).size() && to.exact; machine++) {
      std::vector<ergon_task> tasks;
      for (int i = 0; i < s_of(p).size(); i++)
        if (m_of(p)[i].in(machine))
          tasks.push_back({to.term(s_of(p)[i]), to.term(e_of(p)[i]), to.term(p_of(p)[i]),
                           to.term(u_of(p)[i]), is_one(to.equals(to.term(m_of(p)[i]), machine))});
      post_cumulative(to, tasks, constant(c_of(p)[machine]));
    }
  }
};

/// Task 0 comes first if the Boolean is 0.
struct OrderedPair {
  static void read(Builder &to, const Order::OrderProp &p) {
    const Term first = to.term(s0_of(p)), second = to.term(s1_of(p));
    const Literal reversed = to.literal(b_of(p));
    to.linear(Sum(first) - second, IRT_LQ, -p0_of(p), !reversed);
    to.linear(Sum(second) - first, IRT_LQ, -p1_of(p), reversed);
  }
};

struct Boxes {
  static std::pair<Term, Term> ends_of(Builder &to, const NoOverlap::FixDim &side) {
    return {to.term(c_of(side)), to.term(c_of(side)) + s_of(side)};
  }
  static std::pair<Term, Term> ends_of(Builder &to, const NoOverlap::FlexDim &side) {
    return {to.term(c0_of(side)), to.term(c1_of(side))};
  }

  template <class Side>
  static Literal presence(Builder & /*to*/, const NoOverlap::ManBox<Side, 2> & /*box*/) {
    return always;
  }
  template <class Side>
  static Literal presence(Builder &to, const NoOverlap::OptBox<Side, 2> &box) {
    return to.literal(o_of(box));
  }

  /// Of any two present boxes, one lies wholly before the other in some dimension.
  template <class Box>
  static void post(Builder &to, const Box *boxes, int count) {
    if (!to.affords(2ULL * count * count))
      return;
    for (int j = 1; j < count; j++)
      for (int i = 0; i < j; i++) {
        std::vector<Literal> ways{!presence(to, boxes[i]), !presence(to, boxes[j])};
        for (int dimension = 0; dimension < Box::dim(); dimension++) {
          const auto a = ends_of(to, boxes[i][dimension]), b = ends_of(to, boxes[j][dimension]);
          ways.push_back(to.holds(Sum(a.second) - b.first, IRT_LQ, 0));
          ways.push_back(to.holds(Sum(b.second) - a.first, IRT_LQ, 0));
        }
        to.clause(ways);
      }
  }
  template <class Box>
  static void read(Builder &to, const NoOverlap::ManProp<Box> &p) {
    post(to, b_of(p), n_of(p));
  }
  /// The m optional boxes follow the n present ones.
  template <class Box>
  static void read(Builder &to, const NoOverlap::OptProp<Box> &p) {
    post(to, b_of(p), n_of(p) + m_of(p));
  }
};

template <class Capacity, class Level>
void add_cumulative_resources(Readers &readers) {
  using namespace Cumulative;
  readers.add<ManProp<ManFixPTask, Capacity, Level>, SharedResource>();
  readers.add<ManProp<ManFixPSETask, Capacity, Level>, SharedResource>();
  readers.add<ManProp<ManFlexTask, Capacity, Level>, SharedResource>();
  readers.add<OptProp<OptFixPTask, Capacity, Level>, SharedResource>();
  readers.add<OptProp<OptFixPSETask, Capacity, Level>, SharedResource>();
  readers.add<OptProp<OptFlexTask, Capacity, Level>, SharedResource>();
}

template <class Level>
void add_resources(Readers &readers) {
  using namespace Unary;
  readers.add<ManProp<ManFixPTask, Level>, Machine>();
  readers.add<ManProp<ManFixPSETask, Level>, Machine>();
  readers.add<ManProp<ManFlexTask, Level>, Machine>();
  readers.add<OptProp<OptFixPTask, Level>, Machine>();
  readers.add<OptProp<OptFixPSETask, Level>, Machine>();
  readers.add<OptProp<OptFlexTask, Level>, Machine>();
  add_cumulative_resources<ConstIntView, Level>(readers);
  add_cumulative_resources<IntView, Level>(readers);
}

template <class Where>
void add_several_resources(Readers &readers) {
  readers.add<Cumulatives::Val<Where, IntView, IntView, IntView>, SeveralResources>();
  readers.add<Cumulatives::Val<Where, IntView, ConstIntView, IntView>, SeveralResources>();
  readers.add<Cumulatives::Val<Where, ConstIntView, IntView, IntView>, SeveralResources>();
  readers.add<Cumulatives::Val<Where, ConstIntView, ConstIntView, IntView>, SeveralResources>();
}

template <class Side>
void add_boxes(Readers &readers) {
  readers.add<NoOverlap::ManProp<NoOverlap::ManBox<Side, 2>>, Boxes>();
  readers.add<NoOverlap::OptProp<NoOverlap::OptBox<Side, 2>>, Boxes>();
}

} // namespace

void add_resource_readers(Readers &readers) {
  add_resources<PLB>(readers);
  add_resources<PLA>(readers);
  add_resources<PLBA>(readers);
  add_several_resources<IntView>(readers);
  add_several_resources<ConstIntView>(readers);
  readers.add_as<Order::OrderProp, OrderedPair>("N6Gecode3Int5Order9OrderPropE");
  add_boxes<NoOverlap::FixDim>(readers);
  add_boxes<NoOverlap::FlexDim>(readers);
}

#endif

} // namespace Ergon::Reading
