// The command line of fzn-ergon: Gecode's flags and a few more.
#ifndef ERGON_MINIZINC_FLAGS_HH
#define ERGON_MINIZINC_FLAGS_HH

#include "level_names.hh"

#include <ergon/ergon.h>

#include <gecode/flatzinc.hh>

#include <iostream>

namespace Ergon::MiniZinc {

class Flags : public Gecode::FlatZinc::FlatZincOptions {
public:
  Flags()
      : FlatZincOptions("fzn-ergon"),
        improvements_("i", "print each better solution when optimising"),
        verbose_("v", "tell on standard error what the scheduler finds, and its progress"),
        level_("level", "filtering for resources without an annotation", Gecode::IPL_DEF) {
    for (const auto &[name, level] : named_levels)
      level_.add(level, name);
    add(improvements_);
    add(verbose_);
    add(level_);
  }

  void help() override {
    std::cerr << "fzn-ergon " << ergon_version() << "\nUsage: fzn-ergon [options] FILE.fzn\n\n";
    FlatZincOptions::help();
  }

  bool improvements() const { return improvements_.value(); }
  bool verbose() const { return verbose_.value(); }
  Gecode::IntPropLevel level() const { return static_cast<Gecode::IntPropLevel>(level_.value()); }

  /// Gecode has this flag from 6.3 on. As with the other limits, 0 is none.
  unsigned long long most_restarts() const {
#if GECODE_VERSION_NUMBER >= 600300
    return restart_limit();
#else
    return 0;
#endif
  }

  /// Whether the search is to be shown in Gist or in a profiler, which only Gecode can do.
  bool is_watched() const {
#if GECODE_VERSION_NUMBER >= 600300 && defined(GECODE_HAS_CPPROFILER)
    if (profiler_port() != 0)
      return true;
#endif
    return mode() != Gecode::SM_SOLUTION && mode() != Gecode::SM_STAT;
  }

private:
  Gecode::Driver::BoolOption improvements_, verbose_;
  Gecode::Driver::StringOption level_;
};

} // namespace Ergon::MiniZinc

#endif
