// Gecode's constraints under which variables differ: distinct, inverse and circuit.
#include "reading/readers.hh"

#include <gecode/int/channel.hh>
#include <gecode/int/circuit.hh>
#include <gecode/int/distinct.hh>

#include <map>

namespace Ergon::Reading {

#if ERGON_READS_GECODE

using namespace Gecode;
using namespace Gecode::Int;

namespace {

ERGON_FIELD(xy)
ERGON_FIELD(ox)
ERGON_FIELD(oy)

/// Over few values, each is taken at most once. Over many, the variables are tasks of length 1.
template <class Views>
void post_distinct(Builder &to, const Views &views) {
  constexpr unsigned long long values_a_variable = 8;
  const auto count = static_cast<unsigned long long>(views.size());
  if (value_count(views) > std::min(most_booleans, values_a_variable * count * count)) {
    std::vector<ergon_task> tasks;
    for (const auto &view : views)
      tasks.push_back({to.term(view), to.term(view) + 1, constant(1), constant(1), always});
    to.posted(ergon_model_unary(to.model(), tasks.data(), static_cast<int>(count), 0));
    return;
  }
  std::map<int, Sum> takers;
  for (const auto &view : views)
    for (ViewValues<std::decay_t<decltype(view)>> value(view); value(); ++value)
      takers[value.val()].add(1, to.equals(to.term(view), value.val()));
  for (const auto &entry : takers)
    to.linear(entry.second, takers.size() == count ? IRT_EQ : IRT_LQ, 1);
}

/// The values of the variables that a propagator has let go of are gone from the others.
struct AllDifferent {
  template <class View, PropCond condition>
  static void read(Builder &to, const NaryPropagator<View, condition> &p) {
    post_distinct(to, x_of(p));
  }
  template <class View>
  static void read(Builder &to, const Distinct::Bnd<View> &p) {
    post_distinct(to, y_of(p));
  }
  template <class View>
  static void read(Builder &to, const Distinct::TerDom<View> &p) {
    post_distinct(to, std::vector<View>{x0_of(p), x1_of(p), x2_of(p)});
  }
};

/// For `distinct` with an exempt value: x1 is c1 if x0 is c0, and otherwise x0.
struct StandIn {
  static void read(Builder &to, const Distinct::EqIte &p) {
    const Term given = to.term(x0_of(p));
    const Literal exempt = is_one(to.equals(given, c0_of(p)));
    to.choice({exempt, !exempt}, {constant(c1_of(p)), given}, to.term(x1_of(p)));
  }
};

/// The two arrays lie one after the other in `xy`. With its offset, each value is a place in the
/// other array.
struct Inverse {
  static void post_half(Builder &to, const std::vector<OffsetView> &x,
                        const std::vector<OffsetView> &inverse) {
    for (int i = 0; i < static_cast<int>(x.size()); i++) {
      Sum taken;
      for (ViewValues<OffsetView> j(x[i]); j(); ++j) {
        const Term there = to.equals(to.term(x[i]), j.val());
        to.linear(Sum(there) - to.equals(to.term(inverse[j.val()]), i), IRT_EQ, 0);
        taken.add(1, there);
      }
      to.linear(taken, IRT_EQ, 1);
    }
  }

  template <class Info, class Offset, PropCond condition>
  static void read(Builder &to, const Channel::Base<Info, Offset, condition> &p) {
    std::vector<OffsetView> x, y;
    for (int i = 0; i < n_of(p); i++) {
      x.emplace_back(xy_of(p)[i].view, ox_of(p).offset());
      y.emplace_back(xy_of(p)[n_of(p) + i].view, oy_of(p).offset());
    }
    if (!to.affords(value_count(x)))
      return;
    post_half(to, x, y);
    post_half(to, y, x);
  }
};

/// The successors differ, and positions rise along every arc but that to node 0 (Miller, Tucker and
/// Zemlin). So every cycle passes that node.
struct Tour {
  template <class Offset>
  static void read(Builder &to, const Circuit::Base<IntView, Offset> &p) {
    const int nodes = x_of(p).size();
    post_distinct(to, x_of(p));
    if (!to.affords(value_count(x_of(p))))
      return;
    std::vector<Term> position{constant(0)};
    for (int i = 1; i < nodes; i++)
      position.push_back(to.variable(1, nodes - 1));
    for (int i = 0; i < nodes; i++) {
      const OffsetView successor(x_of(p)[i], o_of(p).offset());
      for (ViewValues<OffsetView> j(successor); j(); ++j)
        if (j.val() != 0)
          to.linear(Sum(position[i]) - position[j.val()], IRT_LE, 0,
                    is_one(to.equals(to.term(successor), j.val())));
    }
  }
};

template <class View>
void add_all_different(Readers &readers) {
  readers.add<Distinct::Val<View>, AllDifferent>();
  readers.add<Distinct::Bnd<View>, AllDifferent>();
  readers.add<Distinct::Dom<View>, AllDifferent>();
  readers.add<Distinct::TerDom<View>, AllDifferent>();
}

template <class Offset>
void add_permutations(Readers &readers) {
  readers.add<Channel::Val<IntView, Offset, false>, Inverse>();
  readers.add<Channel::Val<IntView, Offset, true>, Inverse>();
  readers.add<Channel::Dom<IntView, Offset, false>, Inverse>();
  readers.add<Channel::Dom<IntView, Offset, true>, Inverse>();
  readers.add<Circuit::Val<IntView, Offset>, Tour>();
  readers.add<Circuit::Dom<IntView, Offset>, Tour>();
}

} // namespace

void add_permutation_readers(Readers &readers) {
  add_all_different<IntView>(readers);
  add_all_different<OffsetView>(readers);
  readers.add_as<Distinct::EqIte, StandIn>("N6Gecode3Int8Distinct5EqIteE");
  add_permutations<NoOffset<IntView>>(readers);
  add_permutations<Offset>(readers);
}

#endif

} // namespace Ergon::Reading
