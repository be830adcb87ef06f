// Gecode's tables, in all forms, and its automata.
#include "reading/readers.hh"

#include <gecode/int/extensional.hh>

#include <map>

namespace Ergon::Reading {

#if ERGON_READS_GECODE

using namespace Gecode;
using namespace Gecode::Int;

namespace {

ERGON_FIELD(ts)
ERGON_FIELD(layers)

/// A table with the variable of each column that has one left.
struct Table {
  struct Column {
    int number;
    Term variable;
    IntSet domain;
  };

  template <class View>
  void add_column(Builder &to, int number, View view) {
    ViewRanges<View> domain(view);
    columns.push_back({number, to.term(view), IntSet(domain)});
  }

  /// The statements that a row makes, one for each column.
  std::vector<Literal> entries(Builder &to, const int *row) const {
    std::vector<Literal> literals;
    for (const Column &column : columns) {
      const int value = row[column.number];
      literals.push_back(column.domain.in(value) ? is_one(to.equals(column.variable, value))
                                                 : !always);
    }
    return literals;
  }

  std::vector<Column> columns;
  std::vector<const int *> rows;
};

bool affords(Builder &to, const TupleSet &tuples) {
  return to.affords(1ULL * tuples.tuples() * tuples.arity());
}

/// A column whose variable is fixed has lost its advisor, and the rows that differ there have been
/// struck off the bit set. An advisor knows its column only by a pointer to its values.
template <class View, bool allowed, class BitSet>
Table rest_of_table(Builder &to, const Extensional::Compact<View, allowed> &p, const BitSet &left) {
  const TupleSet &tuples = ts_of(p);
  Table table;
  for (Advisors advisors(c_of(p)); advisors(); ++advisors)
    for (int column = 0; column < tuples.arity(); column++)
      if (const TupleSet::Range *values = advisors.advisor().fst();
          tuples.fst(column) <= values && values <= tuples.lst(column))
        table.add_column(to, column, advisors.advisor().view());
  std::vector<Support::BitSetData> one_row(tuples.words());
  for (Support::BitSetData &word : one_row)
    word.init(false);
  for (int row = 0; row < tuples.tuples(); row++) {
    Support::BitSetData &word = one_row[row / Support::BitSetData::bpb];
    word.set(row % Support::BitSetData::bpb);
    if (left.ones(one_row.data()) > 0)
      table.rows.push_back(tuples[row]);
    word.init(false);
  }
  return table;
}

/// Exactly one row is taken, and each value of a variable needs a row that has it.
void post_allowed(Builder &to, const Table &table) {
  std::vector<Literal> taken;
  Sum count;
  for (const int *row : table.rows) {
    taken.push_back(to.boolean());
    count.add(1, value_of(taken.back()));
    for (const Literal entry : table.entries(to, row))
      to.clause({!taken.back(), entry});
  }
  to.linear(count, IRT_EQ, 1);
  for (const Table::Column &column : table.columns) {
    std::vector<Term> entries;
    std::map<int, std::vector<Literal>> supports;
    for (std::size_t row = 0; row < taken.size(); row++) {
      entries.push_back(constant(table.rows[row][column.number]));
      supports[table.rows[row][column.number]].push_back(taken[row]);
    }
    to.choice(taken, entries, column.variable);
    for (const auto &[value, rows] : supports)
      to.any_of(rows, is_one(to.equals(column.variable, value)), RM_IMP);
  }
}

std::vector<Literal> negations(std::vector<Literal> literals) {
  for (Literal &literal : literals)
    literal = !literal;
  return literals;
}

void post_reified(Builder &to, const Table &table, Literal listed, ReifyMode mode) {
  std::vector<Literal> taken;
  for (const int *row : table.rows) {
    taken.push_back(to.boolean());
    to.any_of(negations(table.entries(to, row)), !taken.back(), RM_EQV);
  }
  to.any_of(taken, listed, mode);
}

struct Tuples {
  template <class View, class BitSet>
  static void read(Builder &to, const Extensional::PosCompact<View, BitSet> &p) {
    if (affords(to, p.ts))
      post_allowed(to, rest_of_table(to, p, p.table));
  }

  template <class View, class BitSet>
  static void read(Builder &to, const Extensional::NegCompact<View, BitSet> &p) {
    if (!affords(to, p.ts))
      return;
    const Table table = rest_of_table(to, p, p.table);
    for (const int *row : table.rows)
      to.clause(negations(table.entries(to, row)));
  }

  template <class View>
  static void post(Builder &to, const TupleSet &tuples, const ViewArray<View> &x, Literal listed,
                   ReifyMode mode) {
    if (!affords(to, tuples))
      return;
    Table table;
    for (int column = 0; column < x.size(); column++)
      table.add_column(to, column, x[column]);
    for (int row = 0; row < tuples.tuples(); row++)
      table.rows.push_back(tuples[row]);
    post_reified(to, table, listed, mode);
  }

  template <class View, class BitSet, class Control, ReifyMode mode>
  static void read(Builder &to, const Extensional::ReCompact<View, BitSet, Control, mode> &p) {
    post(to, p.ts, p.y, to.literal(p.b), mode);
  }
};

/// The transitions of an automaton that are still possible at one place in the word.
struct Layer {
  struct Transition {
    unsigned from, to;
    int value;
  };

  Term letter;
  std::vector<Transition> transitions;
};

/// The literal of each state that the automaton may be in at some place.
using States = std::map<unsigned, Literal>;

/// Returns the states after a layer. A state needs a letter that it can read, and the two lead to
/// the next state. The other clauses follow from those, and propagate backward and to the letter.
States post_layer(Builder &to, const Layer &layer, const States &before) {
  States after;
  std::map<unsigned, std::vector<Literal>> letters_from, letters_into, states_into;
  std::map<int, std::vector<Literal>> states_reading;
  for (const Layer::Transition &step : layer.transitions) {
    if (after.count(step.to) == 0)
      after.emplace(step.to, to.boolean());
    const Literal state = before.at(step.from), read = is_one(to.equals(layer.letter, step.value));
    to.clause({!state, !read, after.at(step.to)});
    letters_from[step.from].push_back(read);
    letters_into[step.to].push_back(read);
    states_into[step.to].push_back(state);
    states_reading[step.value].push_back(state);
  }
  for (const auto &[number, state] : before)
    to.any_of(letters_from[number], state, RM_IMP);
  for (const auto &[value, states] : states_reading)
    to.any_of(states, is_one(to.equals(layer.letter, value)), RM_IMP);
  Sum count;
  for (const auto &[number, state] : after) {
    to.any_of(letters_into[number], state, RM_IMP);
    to.any_of(states_into[number], state, RM_IMP);
    count.add(1, value_of(state));
  }
  to.linear(count, IRT_EQ, 1);
  return after;
}

/// At a fixpoint every transition lies on a path from the one first state to a final one.
void post_automaton(Builder &to, const std::vector<Layer> &layers) {
  unsigned long long transitions = 0;
  for (const Layer &layer : layers)
    transitions += layer.transitions.size();
  if (!to.affords(transitions))
    return;
  States states{{layers.front().transitions.front().from, always}};
  for (const Layer &layer : layers)
    states = post_layer(to, layer, states);
}

struct Automaton {
  template <class P>
  static void read(Builder &to, const P &p) {
    std::vector<Layer> layers;
    for (int i = 0; i < n_of(p); i++) {
      const auto &given = layers_of(p)[i];
      layers.push_back({to.term(given.x), {}});
      for (const auto *value = given.support; value != given.support + given.size; value++)
        for (const auto *edge = value->edges; edge != value->edges + value->n_edges; edge++)
          layers.back().transitions.push_back({edge->i_state, edge->o_state, value->val});
    }
    post_automaton(to, layers);
  }
};

template <class View, class BitSet>
void add_tables_with(Readers &readers) {
  readers.add<Extensional::PosCompact<View, BitSet>, Tuples>();
  readers.add<Extensional::NegCompact<View, BitSet>, Tuples>();
  for_each_mode([&](auto mode) {
    readers.add<Extensional::ReCompact<View, BitSet, BoolView, mode>, Tuples>();
    readers.add<Extensional::ReCompact<View, BitSet, NegBoolView, mode>, Tuples>();
  });
}

/// A table that needs wider indices than these has too many rows to be read.
template <class View>
void add_tables(Readers &readers) {
  add_tables_with<View, Extensional::TinyBitSet<1>>(readers);
  add_tables_with<View, Extensional::TinyBitSet<2>>(readers);
  add_tables_with<View, Extensional::TinyBitSet<3>>(readers);
  add_tables_with<View, Extensional::TinyBitSet<4>>(readers);
  add_tables_with<View, Extensional::BitSet<unsigned char>>(readers);
  add_tables_with<View, Extensional::BitSet<unsigned short>>(readers);
}

/// The same holds for automata with more than 65,535 states or transitions from one.
template <class View, class Value>
void add_automata(Readers &readers) {
  using Extensional::LayeredGraph;
  readers.add<LayeredGraph<View, Value, unsigned char, unsigned char>, Automaton>();
  readers.add<LayeredGraph<View, Value, unsigned char, unsigned short>, Automaton>();
  readers.add<LayeredGraph<View, Value, unsigned short, unsigned char>, Automaton>();
  readers.add<LayeredGraph<View, Value, unsigned short, unsigned short>, Automaton>();
}

} // namespace

void add_extensional_readers(Readers &readers) {
  add_tables<IntView>(readers);
  add_tables<BoolView>(readers);
  add_automata<IntView, short>(readers);
  add_automata<IntView, int>(readers);
  add_automata<BoolView, short>(readers);
}

#endif

} // namespace Ergon::Reading
