// Random models in every spelling that the core recognises, and in some that only look like one.
#ifndef ERGON_TESTS_SCHEDULER_RANDOM_MODEL_HH
#define ERGON_TESTS_SCHEDULER_RANDOM_MODEL_HH

#include "plain_model.hh"
#include "reference/generator.hh"

namespace Plain {

enum class Style {
  project,       ///< fixed sizes, precedences, cumulative resources and a makespan
  shop,          ///< likewise on machines
  flexible_shop, ///< with a choice of machines
  modes,         ///< a project with modes and a budget
  due_dates,     ///< a weighted cost, and sizes in a unit of time that the starts need not keep
  anything,      ///< tasks of every kind, with side constraints and any cost
  arithmetic     ///< constraints, and even tasks, over variables that are drawn at random
};

/// A model of more than six tasks has its planted solution for certain, and no holes in its times.
Model random_model(Reference::Dice &dice, Style style, int tasks);

} // namespace Plain

#endif
