// Each variable gets a planted value when it is made. A constraint is drawn at random, and is
// mostly kept only if those values satisfy it.
#include "random_model.hh"

#include <cstdlib>
#include <map>

namespace Plain {

namespace {

constexpr Value limit = ERGON_VALUE_MAX - 1;

/// A sum of terms that is to be compared with 0.
using Terms = std::vector<std::pair<Value, Term>>;

Constraint linear(const Terms &terms, ergon_relation relation, Literal condition = always) {
  Constraint made{Kind::linear};
  for (const auto &[factor, term] : terms) {
    made.addends.push_back({factor, term.var});
    made.result.offset -= factor * term.offset;
  }
  made.relation = relation;
  made.condition = condition;
  return made;
}

Terms negated(Terms terms, Value more) {
  for (auto &entry : terms)
    entry.first = -entry.first;
  terms.emplace_back(1, constant(more));
  return terms;
}

Value total(const Values &values, const Terms &terms) {
  Value sum = 0;
  for (const auto &[factor, term] : terms)
    sum += factor * value_of(values, term);
  return sum;
}

struct Job {
  ergon_task task{};
  std::vector<Literal> modes;
};

class Maker {
public:
  Maker(Reference::Dice &dice, Style style, int count)
      : dice_(dice), style_(style), tiny_(count <= 6), odd_(style >= Style::anything),
        horizon_(tiny_ ? dice.between(2, 6) : 3 * count), longest_(tiny_ ? 3 : 9) {
    if (style != Style::arithmetic && dice.one_in(4))
      unit_ = !tiny_ ? 3600 : dice.one_in(2) ? 60 : limit / (horizon_ + 2 * longest_ + 2);
    if (style == Style::due_dates)
      unit_ = dice.between(2, 3);
    const Value span = unit_ * (horizon_ + 2 * longest_ + 2);
    const Values origins{0, 0, 0, -2 * unit_, -limit, limit - span};
    origin_ = style == Style::arithmetic || style == Style::due_dates ? 0 : pick(origins);
    height_ = dice.one_in(6) ? limit / 8 : 1;
    if (style == Style::arithmetic)
      add_arithmetic(count);
    else
      add_schedule(count);
  }

  Model model;

private:
  template <class Item>
  Item pick(const std::vector<Item> &items) {
    return items[dice_.index(items.size())];
  }
  bool oddly(Value odds) { return odd_ && dice_.one_in(odds); }
  Value planted(Term term) const { return value_of(model.planted, term); }
  Value low(Term term) const {
    const Variable &of = model.variables[term.var / 2];
    return (term.var % 2 == 0 ? of.min : -of.max) + term.offset;
  }
  Value high(Term term) const { return -low(minus(term)); }

  Term add(Variable variable, Value value) {
    variable.min = std::clamp(variable.min, -limit, limit);
    variable.max = std::clamp(variable.max, -limit, limit);
    model.variables.push_back(std::move(variable));
    model.planted.push_back(value);
    return {static_cast<ergon_var>(2 * model.planted.size() - 2), 0};
  }
  Term shown(Term term) {
    pool_.push_back(term);
    return term;
  }
  /// It takes `first` and so many steps more.
  Term fresh(Value first, Value steps, Value step = 1) {
    const Value value = first + step * dice_.between(0, steps);
    return shown(add({first, first + steps * step, tiny_ ? step : 1}, value));
  }
  Literal boolean() { return {fresh(0, 1).var, 1}; }
  Term defined(Value min, Value max, const std::function<Value(const Values &)> &definition) {
    return add({min, max, 1, definition}, definition(model.planted));
  }

  void post(const Constraint &constraint) { model.constraints.push_back(constraint); }
  bool acceptable(const Constraint &constraint) {
    return constraint.holds(model.planted) || (tiny_ && dice_.one_in(12));
  }
  bool offer(const Constraint &constraint) {
    const bool accepted = acceptable(constraint);
    if (accepted)
      post(constraint);
    return accepted;
  }

  Term sum(Terms terms) {
    Value min = 0, max = 0;
    for (const auto &[factor, term] : terms) {
      min += factor * (factor > 0 ? low(term) : high(term));
      max += factor * (factor > 0 ? high(term) : low(term));
    }
    const Term result = defined(min, max, [terms](const Values &at) { return total(at, terms); });
    terms.emplace_back(-1, result);
    post(linear(terms, ERGON_EQUAL));
    return shown(result);
  }

  /// The same value through another variable, which may be negated or count from its least value.
  Term alias(Term term) {
    const Value shift = dice_.one_in(2) ? low(term) : 0, sign = dice_.one_in(3) ? -1 : 1;
    const Term other = sum({{sign, plus(term, -shift)}});
    return plus(sign > 0 ? other : minus(other), shift);
  }

  Term maximum(const std::vector<Term> &terms) {
    Value min = -limit, max = -limit;
    for (const Term term : terms)
      max = std::max(max, high(term));
    min = std::min(max, low(terms[0]));
    const Term result = defined(min, max, [terms](const Values &at) {
      Value most = INT64_MIN;
      for (const Term term : terms)
        most = std::max(most, value_of(at, term));
      return most;
    });
    post({Kind::maximum, {}, terms, result});
    return shown(result);
  }

  Literal flag(Term term, Value value) {
    const Term difference = plus(term, -value);
    const Term of = difference.var % 2 == 0 ? difference : minus(difference);
    const auto [known, is_new] = flags_.try_emplace({of.var, of.offset});
    if (is_new) {
      known->second =
          shown(defined(0, 1, [of](const Values &at) { return value_of(at, of) == 0; }));
      model.variables.back().flag_of = of;
    }
    return {known->second.var, 1};
  }

  static Term as_term(Literal boolean) { return {boolean.var, 1 - boolean.least}; }

  std::vector<Literal> new_modes(int count) {
    std::vector<Literal> modes;
    if (dice_.one_in(2)) {
      const Term index = fresh(1, count - 1);
      for (int k = 1; k <= count; k++)
        modes.push_back(flag(index, k));
      return modes;
    }
    const int chosen = dice_.integer(0, count - 1);
    const bool inverted = dice_.one_in(4);
    Terms ones{{-1, constant(1)}};
    for (int k = 0; k < count; k++) {
      const Literal made = boolean();
      model.planted.back() = (k == chosen) != inverted ? 1 : 0;
      modes.push_back(inverted ? negation(made) : made);
      ones.emplace_back(1, as_term(modes.back()));
    }
    post(linear(ones, ERGON_EQUAL));
    return modes;
  }

  /// One of the entries, by the modes: as a sum, a choice or implications.
  Term look_up(const std::vector<Literal> &modes, const Values &entries) {
    Terms terms;
    std::vector<Term> constants;
    for (std::size_t k = 0; k < modes.size(); k++) {
      terms.emplace_back(entries[k], as_term(modes[k]));
      constants.push_back(constant(entries[k]));
    }
    const auto [min, max] = std::minmax_element(entries.begin(), entries.end());
    const Term result = defined(*min, *max, [terms](const Values &at) { return total(at, terms); });
    const int spelling = dice_.integer(0, 2);
    terms.emplace_back(-1, result);
    if (spelling == 0)
      post(linear(terms, ERGON_EQUAL));
    if (spelling == 1)
      post({Kind::choice, modes, constants, result});
    for (std::size_t k = 0; k < modes.size() && spelling == 2; k++)
      post(linear({{1, result}, {-1, constants[k]}}, ERGON_EQUAL, modes[k]));
    return shown(result);
  }

  /// A duration or a demand.
  Term size(const Job &job, Value most, Value unit) {
    const auto draw = [&] { return unit * (dice_.one_in(8) ? 0 : dice_.between(1, most)); };
    if (!job.modes.empty() && !dice_.one_in(4)) {
      Values entries(job.modes.size());
      std::generate(entries.begin(), entries.end(), draw);
      return look_up(job.modes, entries);
    }
    if (oddly(8))
      return fresh(unit * dice_.between(0, 1), dice_.between(1, 2), unit);
    if (!oddly(8))
      return constant(draw());
    const Literal on = boolean();
    return look_up({on, negation(on)}, {draw(), 0});
  }

  Term new_start() {
    if (!jobs_.empty() && oddly(12)) {
      const Term tied = plus(pick(jobs_).task.start, unit_ * dice_.between(0, 1));
      if (high(tied) <= origin_ + unit_ * (horizon_ + 1))
        return tied;
    }
    // A late release would give a large model a bound that is too easy to reach.
    const Value release = dice_.one_in(4) ? dice_.between(0, tiny_ ? horizon_ : horizon_ / 8) : 0;
    if (dice_.one_in(16))
      return constant(origin_ + unit_ * release);
    const Value steps = dice_.one_in(6) ? dice_.between(0, horizon_ - release) : horizon_ - release;
    const Term start = fresh(origin_ + unit_ * release, steps, unit_);
    if (style_ == Style::due_dates) {
      model.variables.back().step = 1;
      model.variables.back().min -= dice_.one_in(3) ? 1 : 0;
      model.variables.back().max += dice_.one_in(3) ? 1 : 0;
    }
    return dice_.one_in(6) ? alias(start) : start;
  }

  Term end_of(Term start, Term duration) {
    if (duration.var == 0 && !dice_.one_in(3))
      return plus(start, duration.offset);
    if (oddly(8)) // the task may hold its demand for longer than its duration
      return sum({{1, start}, {1, duration}, {unit_, as_term(boolean())}});
    return sum({{1, start}, {1, duration}});
  }

  void add_job() {
    Job job;
    if (style_ == Style::flexible_shop || (style_ == Style::modes && !dice_.one_in(4)) || oddly(5))
      job.modes = new_modes(dice_.integer(2, 3));
    job.task.start = new_start();
    job.task.duration = size(job, longest_, unit_);
    job.task.end = end_of(job.task.start, job.task.duration);
    job.task.demand = constant(1);
    job.task.present = oddly(5) ? boolean() : oddly(20) ? any_literal() : always;
    jobs_.push_back(job);
  }

  bool offer_task(Constraint &resource, const ergon_task &task) {
    resource.tasks.push_back(task);
    const bool accepted = acceptable(resource);
    if (!accepted)
      resource.tasks.pop_back();
    return accepted;
  }

  void add_cumulative() {
    const Value most = dice_.between(1, 6);
    Constraint resource{Kind::cumulative};
    resource.result = oddly(4) ? fresh(height_ * (most - 1), 2, height_) : constant(height_ * most);
    for (const Job &job : jobs_) {
      ergon_task task = job.task;
      task.demand = size(job, most, height_);
      if (!dice_.one_in(6))
        offer_task(resource, task);
    }
    post(resource);
  }

  /// The task in one mode, perhaps with a start of its own that is tied to the job's.
  ergon_task option_of(const Job &job, Literal mode) {
    ergon_task option = job.task;
    option.present = mode;
    if (dice_.one_in(2))
      return option;
    const Term start = job.task.start;
    option.start =
        defined(low(start), high(start), [start](const Values &at) { return value_of(at, start); });
    post(linear({{1, option.start}, {-1, start}}, ERGON_EQUAL, mode));
    option.end = sum({{1, option.start}, {1, option.duration}});
    pool_.pop_back(); // enumeration tries only one value for an absent option
    return option;
  }

  /// A literal that holds at least where the sum is at most 0, in one of several spellings. Nothing
  /// else may depend on it unless `exposed`, as enumeration gives an absent option only one start.
  Literal order_literal(const Terms &excess, bool exposed) {
    const Value top = exposed && dice_.one_in(5) ? 2 : 1;
    const auto truth = [excess, top](const Values &at) { return total(at, excess) <= 0 ? top : 0; };
    const Term switched = defined(0, top, truth);
    Literal holds{switched.var, static_cast<std::int32_t>(dice_.between(1, top))};
    post(linear(excess, ERGON_AT_MOST, holds));
    if (dice_.one_in(2)) {
      post(linear(negated(excess, 1), ERGON_AT_MOST, negation(holds)));
      if (top == 1 && exposed)
        shown(switched);
    }
    if (top == 2 && dice_.one_in(2)) // this leaves two values, which the literal may not separate
      offer(linear({{planted(switched) > 0 ? -1 : 1, plus(switched, -1)}}, ERGON_AT_MOST));
    if (top == 2) // as its value is then no longer a matter of course
      model.variables[switched.var / 2].definition = nullptr;
    if (dice_.one_in(5)) {
      const Literal implying{
          defined(0, 1, [holds](const Values &at) { return is_true(at, holds); }).var, 1};
      post({Kind::clause, {negation(implying), holds}});
      holds = implying;
    }
    return holds;
  }

  void add_disjunction(const ergon_task &a, const ergon_task &b, int spelling, bool set_ups) {
    const auto ahead = [&](const ergon_task &first, const ergon_task &second) {
      Terms excess{{-1, second.start}, {1, constant(set_ups ? unit_ * dice_.between(0, 2) : 0)}};
      if (dice_.one_in(2))
        excess.emplace_back(1, first.end);
      else
        excess.insert(excess.end(), {{1, first.start}, {1, first.duration}});
      return excess;
    };
    Terms forth = ahead(a, b), back = ahead(b, a);
    if (std::min(total(model.planted, forth), total(model.planted, back)) > 0 && !tiny_)
      return;
    const bool certain = a.present.var <= 1 && b.present.var <= 1;
    if (spelling == 0 || !certain) {
      post({Kind::clause,
            {order_literal(forth, certain), order_literal(back, certain), negation(a.present),
             negation(b.present)}});
      return;
    }
    const Term first = defined(0, 1, [forth](const Values &at) { return total(at, forth) <= 0; });
    const Value big = unit_ * (horizon_ + 3 * longest_ + 4);
    if (spelling == 1) {
      forth.emplace_back(big, plus(first, -1));
      back.emplace_back(-big, first);
    }
    post(linear(forth, ERGON_AT_MOST, spelling == 1 ? always : Literal{first.var, 1}));
    post(linear(back, ERGON_AT_MOST, spelling == 1 ? always : Literal{first.var ^ 1, 0}));
  }

  void add_machines(int count) {
    std::vector<Constraint> machines(count);
    for (Constraint &machine : machines) {
      machine.kind = pick<Kind>({Kind::strict_unary, Kind::free_unary, Kind::cumulative});
      machine.result = constant(1);
    }
    for (const Job &job : jobs_) {
      const bool chooses = !job.modes.empty() && job.task.present.var == 0;
      std::size_t at = dice_.index(machines.size());
      for (std::size_t k = 0; k < (chooses ? job.modes.size() : 1); k++) {
        const ergon_task task = chooses ? option_of(job, job.modes[k]) : job.task;
        for (int tries = 0; tries < count; tries++)
          if (offer_task(machines[at++ % machines.size()], task))
            break;
      }
    }
    for (const Constraint &machine : machines) {
      const int spelling = dice_.integer(0, style_ == Style::flexible_shop ? 20 : 6);
      const bool set_ups = oddly(2);
      for (std::size_t j = 0; j < machine.tasks.size() && spelling <= 2; j++)
        for (std::size_t i = 0; i < j; i++)
          add_disjunction(machine.tasks[i], machine.tasks[j], spelling, set_ups);
      if (spelling > 2 || dice_.one_in(5))
        post(machine);
    }
  }

  void add_precedence() {
    const ergon_task a = pick(jobs_).task, b = pick(jobs_).task;
    const Value lag = unit_ * (oddly(2) ? dice_.between(-3, 2) : dice_.one_in(6) ? 1 : 0);
    if (!tiny_ && !odd_ && planted(b.start) - planted(a.end) > unit_ * horizon_ / 3)
      return;
    Terms excess{{1, plus(a.start, lag)}, {-1, b.start}};
    if (!oddly(3))
      excess.emplace_back(1, a.duration);
    if (offer(linear(excess, ERGON_AT_MOST, oddly(4) ? a.present : always)) && oddly(4))
      offer(linear(negated(excess, -unit_ * dice_.between(0, 1)), ERGON_AT_MOST));
  }

  Term any_term() {
    const Term term = pool_.empty() || dice_.one_in(10) ? constant(0) : pick(pool_);
    return plus(dice_.one_in(4) ? minus(term) : term, dice_.one_in(2) ? dice_.between(-2, 2) : 0);
  }

  Literal any_literal() {
    const Term term{any_term().var, 0};
    const Value value = planted(term) + dice_.between(-1, 2);
    if (dice_.one_in(4) && term.var > 1)
      return flag(term, std::clamp(value, -limit, limit));
    return {term.var, static_cast<std::int32_t>(std::clamp(value, -limit, limit))};
  }

  /// A term whose planted value is near the given one.
  Term term_near(Value value) {
    const Term term = any_term();
    const Value offset =
        term.offset + value - planted(term) - (dice_.one_in(2) ? dice_.between(0, 2) : 0);
    return std::abs(offset) <= 2 * limit ? Term{term.var, offset} : term;
  }

  void add_side_constraint() {
    const int count = dice_.integer(dice_.one_in(20) ? 0 : 1, 4), kind = dice_.integer(0, 6);
    Constraint made{kind == 0 ? Kind::clause : kind == 1 ? Kind::choice : Kind::maximum};
    made.result = kind == 0 ? constant(0) : any_term();
    Terms terms;
    for (int k = 0; k < count; k++) {
      if (kind <= 1)
        made.literals.push_back(any_literal());
      if (kind == 1 || kind == 2)
        made.terms.push_back(term_near(planted(made.result)));
      const Term term = any_term();
      const bool huge = std::max(-low(term), high(term)) < 32 && dice_.one_in(20);
      terms.emplace_back(huge ? Value{1} << 50 : dice_.one_in(2) ? 1 : dice_.between(-3, 3), term);
    }
    if (kind > 2 || (kind == 2 && count == 0)) {
      terms.emplace_back(-1, constant(total(model.planted, terms) + dice_.between(0, 2)));
      made = linear(
          terms, pick<ergon_relation>({ERGON_AT_MOST, ERGON_AT_MOST, ERGON_EQUAL, ERGON_NOT_EQUAL}),
          dice_.one_in(2) ? any_literal() : always);
    }
    offer(made);
  }

  void add_budget() {
    Terms spent;
    for (const Job &job : jobs_)
      for (const Literal mode : job.modes)
        spent.emplace_back(dice_.between(0, 5), as_term(mode));
    spent.emplace_back(-1, constant(total(model.planted, spent) + dice_.between(0, 3)));
    post(linear(spent, ERGON_AT_MOST));
  }

  Term makespan() {
    std::vector<Term> ends;
    for (const Job &job : jobs_)
      if (ends.empty() || !oddly(8))
        ends.push_back(job.task.end);
    if (dice_.one_in(2))
      return maximum(ends);
    const Value steps = horizon_ + longest_ + 2;
    const Term last = fresh(origin_, steps, unit_);
    model.planted.back() = origin_ + steps * unit_;
    for (const Term end : ends)
      post(linear({{1, end}, {-1, last}}, ERGON_AT_MOST));
    return last;
  }

  /// Tardiness, earliness, the values of present tasks, and more.
  Term weighted_cost() {
    Terms terms;
    for (const Job &job : jobs_) {
      const Term late = plus(job.task.end, -origin_ - unit_ * dice_.between(0, horizon_));
      const int kind = dice_.integer(0, style_ == Style::due_dates ? 1 : tiny_ ? 4 : 12);
      if (kind <= 1)
        terms.emplace_back(dice_.between(1, 3),
                           maximum({constant(0), kind == 0 ? late : minus(late)}));
      if (kind == 2)
        terms.emplace_back(dice_.between(-2, 2), job.task.duration);
      if (job.task.present.var > 1 && high({job.task.present.var, 0}) == 1)
        terms.emplace_back(-unit_ * dice_.between(1, 5), Term{job.task.present.var, 0});
    }
    return sum(terms);
  }

  void add_schedule(int count) {
    for (int k = 0; k < count; k++)
      add_job();
    const bool on_machines = style_ == Style::shop || style_ == Style::flexible_shop;
    if (on_machines || oddly(2))
      add_machines(dice_.integer(tiny_ ? 1 : 3, tiny_ ? 2 : 4));
    for (int k = on_machines ? 0 : dice_.integer(odd_ ? 0 : 1, 3); k > 0; k--)
      add_cumulative();
    for (int k = dice_.integer(0, (tiny_ ? 2 : 6) * count); k > 0; k--)
      add_precedence();
    if (style_ == Style::due_dates) {
      model.cost = weighted_cost().var;
      return;
    }
    if (style_ == Style::modes || oddly(4))
      add_budget();
    for (int k = odd_ ? dice_.integer(0, count) : 0; k > 0; k--)
      add_side_constraint();
    model.cost = (oddly(4)   ? any_term()
                  : oddly(8) ? pick(jobs_).task.start
                  : oddly(2) ? weighted_cost()
                             : makespan())
                     .var;
  }

  void add_arithmetic(int count) {
    for (int k = 0; k < count; k++)
      dice_.one_in(3) ? fresh(0, 1) : fresh(dice_.between(-2, 1), dice_.between(0, 5));
    for (int k = dice_.integer(0, 2); k > 0; k--)
      dice_.one_in(2) ? alias(any_term())
                      : sum({{dice_.between(-2, 2), any_term()}, {1, any_term()}});
    if (dice_.one_in(3))
      new_modes(3);
    for (int k = dice_.integer(0, 2 * count); k > 0; k--)
      add_side_constraint();
    for (int k = dice_.integer(0, 2); k > 0; k--) {
      Constraint resource{pick<Kind>({Kind::cumulative, Kind::strict_unary, Kind::free_unary})};
      resource.result = term_near(3);
      for (int tries = dice_.integer(0, 8); tries > 0; tries--) {
        const Term start = any_term();
        const Term duration = dice_.one_in(2) ? constant(dice_.between(0, 2)) : term_near(2);
        const Term end = term_near(planted(start) + planted(duration) + 1);
        offer_task(resource,
                   {start, end, duration, term_near(2), dice_.one_in(3) ? any_literal() : always});
      }
      post(resource);
    }
    model.cost =
        (dice_.one_in(2) ? any_term() : sum({{2, any_term()}, {-1, any_term()}, {3, any_term()}}))
            .var;
  }

  Reference::Dice &dice_;
  const Style style_;
  const bool tiny_, odd_;
  const Value horizon_, longest_; ///< the latest start and the longest duration, in units
  Value origin_ = 0, unit_ = 1, height_ = 1;
  std::vector<Job> jobs_;
  std::vector<Term> pool_; ///< the variables that any constraint may have
  std::map<std::pair<ergon_var, Value>, Term> flags_;
};

} // namespace

Model random_model(Reference::Dice &dice, Style style, int tasks) {
  return Maker(dice, style, tasks).model;
}

} // namespace Plain
