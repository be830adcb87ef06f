// Solutions, the outcome and statistics, in the form that MiniZinc reads.
#ifndef ERGON_MINIZINC_ANSWERS_HH
#define ERGON_MINIZINC_ANSWERS_HH

#include "flags.hh"

#include <memory>
#include <mutex>
#include <optional>
#include <string>

namespace Ergon::MiniZinc {

using Model = Gecode::FlatZinc::FlatZincSpace;

/// Whether the model optimises an integer.
inline bool has_integer_cost(const Model &model) {
  return model.method() != Model::SAT && model.optVarIsInt();
}

template <class Value>
void print_statistic(std::ostream &out, const std::string &name, const Value &value) {
  out << "%%%mzn-stat: " << name << '=' << value << '\n';
}

/// Solutions may come from one search and then from another, which does not know them.
class Answers {
public:
  Answers(std::ostream &out, const Gecode::FlatZinc::Printer &printer, const Flags &flags,
          bool optimises);

  /// Passes over a solution that is no better than the last, or that is expected again.
  void add(std::unique_ptr<Model> solution);
  /// The last solution, if there is one, will come once more.
  void expect_again();

  bool wants_more() const { return wanted_ == 0 || count_ < wanted_; }
  long long count() const { return count_; }
  const Model *last() const { return last_.get(); }

  /// Prints what has been held back, and the outcome. `complete` says that the search has ended of
  /// itself. Any thread may call this, and nothing is printed after the first call, which alone
  /// returns true.
  bool close(bool complete);

private:
  std::string text_of(const Model &solution) const;
  bool is_news(const Model &solution);

  std::ostream &out_;
  const Gecode::FlatZinc::Printer &printer_;
  long long wanted_, count_ = 0; ///< to want 0 is to want all
  bool prints_each_, closed_ = false;
  std::unique_ptr<Model> last_;
  std::optional<std::string> expected_;
  std::mutex mutex_;
};

} // namespace Ergon::MiniZinc

#endif
