// Posting the propagator of a resource, once the arguments have been checked.
#ifndef ERGON_RESOURCE_HH
#define ERGON_RESOURCE_HH

#include "settings.hh"
#include "task_views.hh"

namespace Ergon::Detail {

/// Whether a constraint has the same list of tasks whenever it is posted.
enum class TaskList { given, depends_on_windows };

void post_unary(const Gecode::Home &home, const std::vector<TaskSpec> &tasks, Variables variables,
                const Settings &settings);

void post_cumulative(const Gecode::Home &home, const Quantity &capacity,
                     std::vector<TaskSpec> tasks, Variables variables, const Settings &settings,
                     TaskList list = TaskList::given);

} // namespace Ergon::Detail

#endif
