// Gecode's constraints that speak of single values: element, channel, distinct, count and table.
// And its non-overlapping boxes.
#include "reading/readers.hh"

#include <gecode/int/channel.hh>
#include <gecode/int/count.hh>
#include <gecode/int/distinct.hh>
#include <gecode/int/element.hh>
#include <gecode/int/extensional.hh>
#include <gecode/int/no-overlap.hh>

#include <map>

namespace Ergon::Reading {

#if ERGON_READS_GECODE

using namespace Gecode;
using namespace Gecode::Int;

namespace {

ERGON_FIELD(iv)
ERGON_FIELD(ts)
ERGON_FIELD(s)
ERGON_FIELD(c0)
ERGON_FIELD(c1)

/// A constraint that needs more Booleans than this stays a black box.
constexpr unsigned long long most_booleans = 100'000;

struct Lookup {
  template <class Entry>
  static void post(Builder &to, IntView index, Term result, Entry entry_at) {
    to.exact = index.size() <= most_booleans;
    if (!to.exact)
      return;
    std::vector<Literal> literals;
    std::vector<Term> terms;
    for (ViewValues<IntView> value(index); value(); ++value) {
      literals.push_back(is_one(to.equals(to.term(index), value.val())));
      terms.push_back(entry_at(value.val()));
    }
    to.choice(literals, terms, result);
  }

  template <class Result, class Index, class Value>
  static void read(Builder &to, const Element::Int<IntView, Result, Index, Value> &p) {
    post(to, x0_of(p), to.term(x1_of(p)), [&](int i) { return constant(c_of(p)[i]); });
  }

  /// The entries that are left ascend, and include every value of the index.
  template <class Entry, class Result, PropCond condition>
  static void read(Builder &to, const Element::View<Entry, IntView, Result, condition> &p) {
    int at = 0;
    post(to, x0_of(p), to.term(x1_of(p)), [&](int i) {
      while (iv_of(p)[at].idx < i)
        at++;
      return to.term(iv_of(p)[at].view);
    });
  }
};

/// The first Boolean that is not 0 stands for the least value.
struct OneBooleanAValue {
  template <class P>
  static void read(Builder &to, const P &p) {
    const Term index = to.term(y_of(p));
    int first = 0;
    while (x_of(p)[first].zero())
      first++;
    Sum ones;
    for (int i = first; i < x_of(p).size(); i++) {
      const Term boolean = to.term(x_of(p)[i]);
      to.reified(index, IRT_EQ, 0LL + y_of(p).min() + i - first, boolean, RM_EQV);
      ones.add(1, boolean);
    }
    to.linear(ones, IRT_EQ, 1);
  }
};

/// Over few values, each is taken at most once. Over many, the variables are tasks of length 1.
template <class Views>
void post_distinct(Builder &to, const Views &views) {
  constexpr unsigned long long values_a_variable = 8;
  const auto count = static_cast<unsigned long long>(views.size());
  unsigned long long booleans = 0;
  for (const auto &view : views)
    booleans += view.size();
  if (booleans > std::min(most_booleans, values_a_variable * count * count)) {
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

/// The number of variables that equal y, against c, or against z + c.
template <IntRelType relation>
struct Occurrences {
  template <class P>
  static void post(Builder &to, const P &p, Sum sum) {
    to.exact = y_of(p).assigned();
    if (!to.exact)
      return;
    for (const auto &view : x_of(p))
      sum.add(1, to.equals(to.term(view), y_of(p).val()));
    to.linear(sum, relation, c_of(p));
  }
  template <class X, class Y>
  static void read(Builder &to, const Count::IntBase<X, Y> &p) {
    post(to, p, Sum());
  }
  template <class X, class Y, class Z>
  static void read(Builder &to, const Count::ViewBase<X, Y, Z> &p) {
    post(to, p, -to.term(z_of(p)));
  }
};

struct Boxes {
  static std::pair<Term, Term> ends_of(Builder &to, const NoOverlap::FixDim &side) {
    return {to.term(c_of(side)), to.term(c_of(side)) + s_of(side)};
  }
  static std::pair<Term, Term> ends_of(Builder &to, const NoOverlap::FlexDim &side) {
    return {to.term(c0_of(side)), to.term(c1_of(side))};
  }

  /// Of any two boxes, one lies wholly before the other in some dimension.
  template <class Box>
  static void read(Builder &to, const NoOverlap::ManProp<Box> &p) {
    to.exact = 2ULL * n_of(p) * n_of(p) <= most_booleans;
    for (int j = 1; j < n_of(p) && to.exact; j++)
      for (int i = 0; i < j; i++) {
        std::vector<Literal> ways;
        for (int dimension = 0; dimension < Box::dim(); dimension++) {
          const auto a = ends_of(to, b_of(p)[i][dimension]), b = ends_of(to, b_of(p)[j][dimension]);
          for (const Sum &overlap : {Sum(a.second) - b.first, Sum(b.second) - a.first}) {
            ways.push_back(to.boolean());
            to.reified(overlap, IRT_LQ, 0, {ways.back().var, 0}, RM_EQV);
          }
        }
        to.clause(ways);
      }
  }
};

/// Exactly one row is taken. A column whose variable is fixed has lost its advisor, and so its
/// value; the rows are then only a relaxation.
template <class View>
struct Table : Extensional::Compact<View, true> {
  using Column = typename Extensional::Compact<View, true>::CTAdvisor;

  static void post_column(Builder &to, const TupleSet &rows, int column, View view,
                          const std::vector<Literal> &taken) {
    const Term x = to.term(view);
    std::vector<Term> entries;
    std::map<int, std::vector<Literal>> supports;
    for (int row = 0; row < rows.tuples(); row++) {
      entries.push_back(constant(rows[row][column]));
      supports[rows[row][column]].push_back(taken[row]);
    }
    to.choice(taken, entries, x);
    for (auto &[value, literals] : supports) {
      const Literal has_value = view.in(value) ? is_one(to.equals(x, value)) : !always;
      for (const Literal row : literals)
        to.clause({!row, has_value});
      literals.push_back(!has_value);
      to.clause(literals);
    }
  }

  static bool read(Builder &to, const Propagator &p) {
    const auto *table = dynamic_cast<const Extensional::Compact<View, true> *>(&p);
    if (table == nullptr || 1ULL * ts_of(*table).tuples() * ts_of(*table).arity() > most_booleans)
      return false;
    const TupleSet &rows = ts_of(*table);
    std::vector<Literal> taken;
    Sum count;
    for (int row = 0; row < rows.tuples(); row++) {
      taken.push_back(to.boolean());
      count.add(1, {taken.back().var, 0});
    }
    to.linear(count, IRT_EQ, 1);
    int columns = 0;
    for (Advisors<Column> advisors(c_of(*table)); advisors(); ++advisors)
      for (int column = 0; column < rows.arity(); column++)
        if (const TupleSet::Range *range = advisors.advisor().fst();
            rows.fst(column) <= range && range <= rows.lst(column)) {
          post_column(to, rows, column, advisors.advisor().view(), taken);
          columns++;
        }
    to.exact = to.exact && columns == rows.arity();
    return true;
  }
};

template <class Result>
void add_lookups(Readers &readers) {
  readers.add<Element::Int<IntView, Result, signed char, signed char>, Lookup>();
  readers.add<Element::Int<IntView, Result, signed char, short>, Lookup>();
  readers.add<Element::Int<IntView, Result, short, short>, Lookup>();
  readers.add<Element::Int<IntView, Result, int, int>, Lookup>();
  readers.add<Element::ViewBnd<Result, IntView, Result>, Lookup>();
  readers.add<Element::ViewBnd<Result, IntView, ConstIntView>, Lookup>();
  readers.add<Element::ViewDom<Result, IntView, Result>, Lookup>();
  readers.add<Element::ViewDom<Result, IntView, ConstIntView>, Lookup>();
}

template <class View>
void add_all_different(Readers &readers) {
  readers.add<Distinct::Val<View>, AllDifferent>();
  readers.add<Distinct::Bnd<View>, AllDifferent>();
  readers.add<Distinct::Dom<View>, AllDifferent>();
  readers.add<Distinct::TerDom<View>, AllDifferent>();
}

template <class X, class Y, bool shared>
void add_variable_occurrences(Readers &readers) {
  readers.add<Count::EqView<X, Y, IntView, shared, false>, Occurrences<IRT_EQ>>();
  readers.add<Count::EqView<X, Y, IntView, shared, true>, Occurrences<IRT_EQ>>();
  readers.add<Count::GqView<X, Y, IntView, shared, false>, Occurrences<IRT_GQ>>();
  readers.add<Count::GqView<X, Y, IntView, shared, true>, Occurrences<IRT_GQ>>();
  readers.add<Count::LqView<X, Y, IntView, shared>, Occurrences<IRT_LQ>>();
}

template <class X, class Y>
void add_occurrences(Readers &readers) {
  readers.add<Count::EqInt<X, Y>, Occurrences<IRT_EQ>>();
  readers.add<Count::GqInt<X, Y>, Occurrences<IRT_GQ>>();
  readers.add<Count::LqInt<X, Y>, Occurrences<IRT_LQ>>();
  add_variable_occurrences<X, Y, false>(readers);
  add_variable_occurrences<X, Y, true>(readers);
}

} // namespace

bool read_table(Builder &to, const Propagator &p) {
  return Table<IntView>::read(to, p) || Table<BoolView>::read(to, p);
}

void add_global_readers(Readers &readers) {
  add_lookups<IntView>(readers);
  add_lookups<BoolView>(readers);
  readers
      .add_as<MixNaryOnePropagator<BoolView, PC_BOOL_NONE, IntView, PC_INT_DOM>, OneBooleanAValue>(
          "N6Gecode3Int7Channel9LinkMultiE");
  add_all_different<IntView>(readers);
  add_all_different<OffsetView>(readers);
  add_occurrences<IntView, IntView>(readers);
  add_occurrences<IntView, ConstIntView>(readers);
  add_occurrences<OffsetView, ZeroIntView>(readers);
  readers.add<NoOverlap::ManProp<NoOverlap::ManBox<NoOverlap::FixDim, 2>>, Boxes>();
  readers.add<NoOverlap::ManProp<NoOverlap::ManBox<NoOverlap::FlexDim, 2>>, Boxes>();
}

#endif

} // namespace Ergon::Reading
