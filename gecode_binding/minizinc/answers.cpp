#include "answers.hh"

#include <sstream>
#include <utility>

namespace Ergon::MiniZinc {

Answers::Answers(std::ostream &out, const Gecode::FlatZinc::Printer &printer, const Flags &flags,
                 bool optimises)
    : out_(out), printer_(printer),
      wanted_(flags.solutions() >= 0 ? flags.solutions() : static_cast<int>(!optimises)),
      prints_each_(!optimises || flags.allSolutions() || flags.improvements() || wanted_ > 0) {}

std::string Answers::text_of(const Model &solution) const {
  std::ostringstream text;
  solution.print(text, printer_);
  text << "----------\n";
  return text.str();
}

void Answers::expect_again() {
  if (last_)
    expected_ = text_of(*last_);
}

bool Answers::is_news(const Model &solution) {
  if (expected_ && *expected_ == text_of(solution)) {
    expected_.reset();
    return false;
  }
  if (!last_ || !has_integer_cost(solution))
    return true;
  const int now = solution.iv[solution.optVar()].val(), before = last_->iv[last_->optVar()].val();
  return solution.method() == Model::MIN ? now < before : now > before;
}

void Answers::add(std::unique_ptr<Model> solution) {
  const std::lock_guard<std::mutex> lock(mutex_);
  if (closed_ || !is_news(*solution))
    return;
  last_ = std::move(solution);
  count_++;
  if (prints_each_)
    out_ << text_of(*last_) << std::flush;
}

bool Answers::close(bool complete) {
  const std::lock_guard<std::mutex> lock(mutex_);
  if (std::exchange(closed_, true))
    return false;
  if (last_ && !prints_each_)
    out_ << text_of(*last_);
  if (complete)
    out_ << (last_ ? "==========\n" : "=====UNSATISFIABLE=====\n");
  else if (!last_)
    out_ << "=====UNKNOWN=====\n";
  out_.flush();
  return true;
}

} // namespace Ergon::MiniZinc
