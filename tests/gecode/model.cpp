#include "model.hh"

#include <reference/enumeration.hh>

#include <cstdlib>
#include <numeric>

namespace Reference {
namespace {

using Item = Model::Item;
using Fixed = Model::Fixed;

constexpr Value gecode_max = INT32_MAX - 1;

Placement placement(const Item &item, const Assignment &values) {
  const Value start = values[item.start];
  const Value end =
      item.fixed == Fixed::duration ? start + values[item.duration] : values[item.end];
  return {start, end, values[item.demand]};
}

/// Each machine keeps its limit at every time at which it has a task.
bool machines_hold(const Model &model, const Assignment &values) {
  for (std::size_t machine = 0; machine < model.limits.size(); machine++) {
    Schedule schedule;
    for (const Item &item : model.items)
      if (values[item.machine] == static_cast<int>(machine))
        schedule.push_back(placement(item, values));
    for (const Placement &task : schedule)
      for (const Value time : {task.start, task.end}) {
        Value load = 0;
        bool busy = false;
        for (const Placement &other : schedule)
          if (other.start <= time && time < other.end) {
            load += other.demand;
            busy = true;
          }
        if (busy && (model.at_most ? load > model.limits[machine] : load < model.limits[machine]))
          return false;
      }
  }
  return true;
}

bool holds(const Model &model, const Assignment &values) {
  if (model.overload.constraint == Constraint::cumulatives)
    return machines_hold(model, values);
  Schedule schedule;
  for (const Item &item : model.items) {
    if (values[item.duration] < 0 || values[item.demand] < 0)
      return false;
    if (values[item.presence] == 0 || values[item.demand] == 0)
      continue;
    schedule.push_back(placement(item, values));
    if (schedule.back().end < schedule.back().start)
      return false;
  }
  return peak(schedule, model.zero_duration_free) <= values[model.capacity];
}

// NOLINTNEXTLINE(misc-no-recursion): one level a variable
void extend(const Model &model, Assignment &values, std::vector<Assignment> &found) {
  for (const Item &item : model.items) {
    const bool decided =
        std::max({item.presence, item.start, item.duration, item.end}) < values.size();
    if (decided && model.overload.has_end_variables() &&
        (model.overload.form != Form::interval || values[item.presence] == 1) &&
        Value{values[item.start]} + values[item.duration] != values[item.end])
      return;
  }
  if (values.size() == model.variables.size()) {
    if (holds(model, values))
      found.push_back(model.canonical(values));
    return;
  }
  const std::size_t next = values.size();
  const bool arbitrary = // a time of an absent interval
      model.overload.form == Form::interval &&
      std::any_of(model.items.begin(), model.items.end(), [&](const Item &item) {
        return item.start <= next && next <= item.end && item.presence < next &&
               values[item.presence] == 0;
      });
  for (const int value : model.variables[next]) {
    values.push_back(value);
    extend(model, values, found);
    values.pop_back();
    if (arbitrary)
      break;
  }
}

/// Turns a resource into a model, and a schedule of it into an assignment.
class Builder {
public:
  Builder(Dice &dice, const Overload &overload) : dice_(dice) {
    model.overload = overload;
    model.level = {dice.index(4), dice.one_in(2) ? 0 : dice.index(4)};
    add({0, 0}, 0);
  }

  Shape shape(Range count, Value duration, unsigned allowed) {
    const Overload &overload = model.overload;
    unsigned features = static_cast<unsigned>(dice_.between(0, every_feature)) & allowed;
    if (overload.optional)
      features |= optional_tasks;
    if (overload.form != Form::fixed && !dice_.one_in(8))
      features |= variable_durations;
    if (overload.variable_demands)
      features |= variable_demands;
    return {overload.constraint == Constraint::unary, features, count, dice_.between(1, duration),
            6};
  }

  void build(const Resource &resource, const Resource &schedule) {
    const bool machines = model.overload.constraint == Constraint::cumulatives;
    const Value capacity = resource.capacity.max;
    model.zero_duration_free = resource.zero_duration_free && !machines;
    holes_ = model.overload.form != Form::interval && dice_.one_in(3);
    model.capacity = add({capacity - (model.overload.variable_resource && !machines
                                          ? dice_.between(0, std::min<Value>(capacity + 1, 3))
                                          : 0),
                          capacity},
                         capacity);
    if (machines) {
      model.limits = {static_cast<int>(capacity)};
      for (Value more = dice_.between(0, 2); more > 0; more--)
        model.limits.push_back(static_cast<int>(dice_.between(0, capacity)));
    }
    for (std::size_t i = 0; i < resource.tasks.size(); i++)
      add_item(resource.tasks[i], schedule.tasks[i]);
  }

  Model model;
  Assignment planted;

private:
  std::size_t add(Range range, Value kept) {
    Domain domain;
    range.include({kept, kept});
    for (Value value = std::max(range.min, kept - 40); value <= std::min(range.max, kept + 40);
         value++)
      if (value == kept || !holes_ || !dice_.one_in(4))
        domain.push_back(static_cast<int>(value));
    model.variables.push_back(domain);
    planted.push_back(static_cast<int>(kept));
    return planted.size() - 1;
  }

  std::size_t add(Range range, Range kept, bool variable) {
    return add(variable ? range : kept, kept.min);
  }

  void add_item(Task t, const Task &placed) {
    const Overload &overload = model.overload;
    Item item{};
    const Range presence{t.present() ? 1 : 0, t.absent() ? 0 : 1};
    item.presence = add(presence, {overload.optional ? presence.max : 1, 1}, overload.optional);
    item.fixed =
        overload.form == Form::typed ? static_cast<Fixed>(dice_.index(3)) : Fixed::duration;
    if (overload.form == Form::interval) {
      t.start.max = t.end.max - t.duration.min;
      t.end.min = t.start.min + t.duration.min;
    }
    item.start = add(t.start, placed.start, item.fixed != Fixed::start);
    if (item.fixed == Fixed::duration)
      item.duration = add(t.duration, placed.duration,
                          overload.form == Form::flexible || overload.form == Form::interval);
    if (overload.has_end_variables() || item.fixed != Fixed::duration)
      item.end = add(t.end, placed.end, item.fixed != Fixed::end);
    item.demand = add(t.demand, placed.demand, overload.variable_demands);
    if (overload.constraint == Constraint::cumulatives)
      item.machine = add({0, dice_.between(0, static_cast<Value>(model.limits.size()) - 1)}, {0, 0},
                         overload.variable_resource);
    model.items.push_back(item);
  }

  Dice &dice_;
  bool holes_ = false;
};

/// Lets one task use a variable of another, in the same role or as its predecessor's end.
void repeat_variable(Dice &dice, Model &model) {
  Item &a = model.items[dice.index(model.items.size())];
  const Item &b = model.items[dice.index(model.items.size())];
  const Overload &overload = model.overload;
  const Value role = dice.between(0, 6);
  if (role == 0)
    a.presence = b.presence;
  else if (role == 1)
    a.demand = b.demand;
  else if (role == 2 && overload.variable_demands && overload.variable_resource &&
           overload.constraint == Constraint::cumulative)
    a.demand = model.capacity;
  else if (overload.form == Form::interval || a.fixed != b.fixed)
    return;
  else if (role == 3)
    a.duration = b.duration;
  else if (role == 4 && overload.has_end_variables())
    a.start = b.end;
  else if (role == 5)
    a.machine = b.machine;
  else
    a.start = b.start;
}

/// Values that only a variable may have, or that send cumulatives to Gecode.
void add_oddity(Dice &dice, Model &model) {
  const Item &item = model.items[dice.index(model.items.size())];
  const auto allow_negative = [&](std::size_t variable) {
    Domain &domain = model.variables[variable];
    if (domain.front() >= 0)
      domain.insert(domain.begin(), -1);
  };
  if (model.overload.variable_demands && dice.one_in(2))
    allow_negative(item.demand);
  else if (model.overload.form == Form::flexible && dice.one_in(2))
    allow_negative(item.duration);
  else if (model.overload.constraint == Constraint::cumulatives && dice.one_in(2))
    model.at_most = false;
  else if (model.overload.constraint == Constraint::cumulatives)
    model.variables[item.machine].back() += static_cast<int>(dice.index(2)); // maybe no machine
}

/// Narrows domains until at most `budget` assignments are left, ends aside.
void narrow(Dice &dice, Model &model, double budget) {
  std::vector<std::size_t> free{model.capacity};
  for (const Item &item : model.items) {
    free.insert(free.end(), {item.presence, item.demand, item.machine, item.duration,
                             item.fixed == Fixed::start ? item.end : item.start});
  }
  const auto times_size = [&](double product, std::size_t variable) {
    return product * static_cast<double>(model.variables[variable].size());
  };
  while (std::accumulate(free.begin(), free.end(), 1.0, times_size) > budget)
    if (Domain &domain = model.variables[free[dice.index(free.size())]]; domain.size() > 1)
      domain.erase(dice.one_in(2) ? domain.begin() : domain.end() - 1);
}

} // namespace

bool Overload::in_gecode() const {
  return form != Form::interval && (constraint == Constraint::cumulatives || !variable_demands);
}

bool Overload::has_end_variables() const {
  return constraint == Constraint::cumulatives || form == Form::flexible || form == Form::interval;
}

std::string Overload::name() const {
  const char *constraints[] = {"cumulative", "unary", "cumulatives"};
  const char *forms[] = {"_fixed", "_typed", "_flexible", "_interval"};
  const char *resource = constraint == Constraint::cumulatives ? "_machines" : "_capacity";
  return std::string(constraints[static_cast<int>(constraint)]) + forms[static_cast<int>(form)] +
         (optional ? "_optional" : "") + (variable_resource ? resource : "") +
         (variable_demands ? "_demands" : "");
}

std::vector<Overload> overloads() {
  std::vector<Overload> all;
  for (const Form form : {Form::fixed, Form::typed, Form::flexible, Form::interval})
    for (unsigned bits = 0; bits < 8; bits++) {
      const bool optional = (bits & 1U) != 0, resource = (bits & 2U) != 0,
                 demands = (bits & 4U) != 0;
      if (form == Form::interval && !optional)
        continue;
      if (form != Form::typed || !demands)
        all.push_back({Constraint::cumulative, form, optional, resource, demands});
      if (!resource && !demands)
        all.push_back({Constraint::unary, form, optional, false, false});
      if (form != Form::typed && !optional)
        all.push_back({Constraint::cumulatives, form, false, resource, demands});
    }
  return all;
}

bool Model::falls_back() const {
  return overload.constraint == Constraint::cumulatives &&
         (!at_most || std::any_of(items.begin(), items.end(), [&](const Item &item) {
           return variables[item.demand].front() < 0 || variables[item.duration].front() < 0;
         }));
}

bool Model::overflows_gecodes_sums() const {
  Value sum = limits.empty() ? 0 : *std::max_element(limits.begin(), limits.end());
  for (const Item &item : items)
    sum += std::max(-variables[item.demand].front(), variables[item.demand].back());
  return falls_back() && sum > INT32_MAX;
}

bool Model::out_of_limits() const {
  return variables[capacity].back() < 0 ||
         (overload.form != Form::interval &&
          std::any_of(items.begin(), items.end(), [&](const Item &item) {
            return Value{variables[item.start].back()} + variables[item.duration].back() >
                   gecode_max;
          }));
}

bool Model::overflows_energies() const {
  return std::any_of(items.begin(), items.end(), [&](const Item &item) {
    const Value distance = Value{variables[item.start][0]} - variables[items[0].start][0];
    return std::abs(distance) * variables[capacity].back() >= Value{1} << 60;
  });
}

Assignment Model::canonical(Assignment values) const {
  if (overload.form == Form::interval)
    for (const Item &item : items)
      if (values[item.presence] == 0)
        values[item.start] = values[item.duration] = values[item.end] = 0;
  return values;
}

Model small_model(Dice &dice, const Overload &overload) {
  Builder builder(dice, overload);
  const Shape shape =
      builder.shape({dice.one_in(10) ? 0 : 2, 5}, 4, zeros | (dice.one_in(4) ? misfits : 0));
  Resource resource = random_resource(dice, shape);
  Range times{0, 0};
  for (Task &t : resource.tasks) {
    t.end.include({t.start.min + t.duration.min, t.start.min + t.duration.min});
    times.include(
        {std::min(t.start.min, t.end.min), std::max(t.start.max + t.duration.max, t.end.max)});
  }
  // Gecode's cumulative refuses a fixed start or end below 0.
  const Value offsets[] = {gecode_max - times.max, -gecode_max - times.min,
                           overload.form == Form::typed ? -times.min : 0};
  resource = stretched(resource, 1, offsets[dice.one_in(6) ? dice.index(2) : 2]);
  if (!shape.unary && dice.one_in(10)) {
    Value tallest = resource.capacity.max;
    for (const Task &t : resource.tasks)
      tallest = std::max(tallest, t.demand.max);
    resource = heightened(resource, gecode_max / tallest);
    // With one task at the other end of time, energies no longer fit.
    if (!resource.tasks.empty() && dice.one_in(2)) {
      const Value far = resource.tasks[0].start.min > 100 ? -gecode_max + 100 : gecode_max - 100;
      const Resource moved = stretched(resource, 1, far - resource.tasks[0].start.min);
      resource.tasks[0] = moved.tasks[0];
    }
  }

  Resource somewhere = resource;
  for (Task &t : somewhere.tasks) {
    const Value start = dice.in({t.start.min, std::min(t.start.max, t.end.max - t.duration.min)});
    t = task(start, start + t.duration.min, t.duration.min, t.demand.min);
  }
  builder.build(resource, somewhere);
  Model &model = builder.model;
  while (!model.items.empty() && dice.one_in(4))
    repeat_variable(dice, model);
  if (!model.items.empty() && dice.one_in(6))
    add_oddity(dice, model);
  narrow(dice, model, dice.one_in(20) ? 2000 : 150);
  return model;
}

Model planted_model(Dice &dice, const Overload &overload, Assignment &planted) {
  Builder builder(dice, overload);
  const Shape shape = builder.shape({6, dice.one_in(8) ? 70 : 16}, 9, dice.one_in(3) ? zeros : 0);
  Resource schedule = random_schedule(dice, shape);
  schedule = stretched(schedule, 1, overload.form == Form::typed ? 1000 : 0);
  Resource resource = loosened(dice, shape, schedule);
  builder.build(resource, schedule);
  planted = builder.planted;
  return builder.model;
}

std::vector<Assignment> solutions(const Model &model) {
  std::vector<Assignment> found;
  Assignment values;
  extend(model, values, found);
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

Model shrunk(Model model, const std::function<bool(const Model &)> &faulty) {
  const auto try_without = [&](auto list_of) {
    bool smaller = false;
    for (auto k = static_cast<std::ptrdiff_t>(list_of(model).size()); k-- > 0;) {
      Model next = model;
      list_of(next).erase(list_of(next).begin() + k);
      if (!list_of(next).empty() && faulty(next)) {
        model = next;
        smaller = true;
      }
    }
    return smaller;
  };
  for (bool smaller = true; smaller;) {
    smaller = try_without([](Model & m) -> auto & { return m.items; });
    for (std::size_t v = 0; v < model.variables.size(); v++)
      smaller = try_without([&](Model & m) -> auto & { return m.variables[v]; }) || smaller;
  }
  return model;
}

std::string describe(const std::vector<int> &values) {
  std::string text;
  for (const int value : values)
    text += (text.empty() ? "" : ",") + std::to_string(value);
  return "{" + text + "}";
}

std::string describe(const Model &model) {
  const auto variable = [&](const char *role, std::size_t v) {
    return v == 0
               ? ""
               : std::string(" ") + role + " x" + std::to_string(v) + describe(model.variables[v]);
  };
  const char *strengths[] = {"IPL_DEF", "IPL_BASIC", "IPL_ADVANCED", "IPL_BASIC_ADVANCED"};
  const char *consistencies[] = {"", "|IPL_VAL", "|IPL_BND", "|IPL_DOM"};
  const char *types[] = {"\n  FIXP", "\n  FIXS", "\n  FIXE"};
  std::string text = model.overload.name() + " at " + strengths[model.level.strength] +
                     consistencies[model.level.consistency] +
                     (model.zero_duration_free ? ", zero durations free," : ",");
  text += model.limits.empty()
              ? variable("capacity", model.capacity)
              : (model.at_most ? " at most " : " at least ") + describe(model.limits);
  for (const Item &item : model.items)
    text += (model.overload.form == Form::typed ? types[static_cast<int>(item.fixed)] : "\n ") +
            variable("s", item.start) + variable("p", item.duration) + variable("e", item.end) +
            variable("u", item.demand) + variable("machine", item.machine) +
            variable("m", model.overload.optional ? item.presence : 0);
  return text + "\n";
}

} // namespace Reference
