// The user's space as the scheduler holds it: clones in which the core's variables can be found.
#ifndef ERGON_SCHEDULER_ROOT_HH
#define ERGON_SCHEDULER_ROOT_HH

#include "reading/space.hh"

#include <ergon/scheduler.hh>

namespace Ergon::Detail {

using OwnedSpace = std::unique_ptr<Gecode::Space>;

/// Carries the variables that were read from clone to clone. It never runs.
class Carrier : public Gecode::Propagator {
public:
  Carrier(Gecode::Home home, const Reading::Builder &read);
  Carrier(Gecode::Space &home, Carrier &other);

  Gecode::Actor *copy(Gecode::Space &home) override { return new (home) Carrier(home, *this); }
  std::size_t dispose(Gecode::Space &home) override;
  void reschedule(Gecode::Space & /*home*/) override {}
  Gecode::PropCost cost(const Gecode::Space &home,
                        const Gecode::ModEventDelta &events) const override;
  Gecode::ExecStatus propagate(Gecode::Space &home, const Gecode::ModEventDelta &events) override;

  Gecode::ViewArray<Gecode::Int::IntView> ints;
  Gecode::ViewArray<Gecode::Int::BoolView> bools;
  Carrier *last_copy = nullptr;
};

/// Where each of the core's variables is in a Carrier.
class Places {
public:
  Places() = default;
  explicit Places(const Reading::Builder &read);

  /// One more than the last of the core's variables that has a place, halved.
  int size() const { return static_cast<int>(place_.size()); }
  bool has(ergon_var var) const { return var / 2 < size() && place_[var / 2] != nowhere; }

  /// Calls `visit` with the view of a variable that has a place.
  template <class Visit>
  auto visit(Carrier &in, ergon_var var, Visit visit) const {
    const int place = place_[var / 2];
    return place >= 0 ? visit(in.ints[place]) : visit(in.bools[~place]);
  }

private:
  static constexpr int nowhere = INT32_MIN;
  std::vector<int> place_; ///< among the ints, or the complement of the place among the bools
};

/// A space with its Carrier.
class Copy {
public:
  Copy() = default;
  Copy(OwnedSpace space, Carrier *carrier, const Places *places)
      : space_(std::move(space)), carrier_(carrier), places_(places) {}

  explicit operator bool() const { return space_ != nullptr; }
  Gecode::Space &space() const { return *space_; }

  /// The space must be at its fixpoint.
  Copy clone() const;
  /// Does nothing for a variable that Gecode does not have.
  void impose(ergon_literal bound) const;
  int least(ergon_var var) const;
  /// Fills in the variables that Gecode has.
  void read_values(std::int32_t *values) const;
  /// Has the search fix all of them, after the branchers that are there.
  void branch_on_all(ergon_var cost) const;
  /// The variables that some propagator has subscribed to.
  std::vector<ergon_var> watched() const;
  /// Gives up the space, without its Carrier.
  OwnedSpace release();

private:
  OwnedSpace space_;
  Carrier *carrier_ = nullptr;
  const Places *places_ = nullptr;
};

/// What is read from the user's space once, and shared by all threads.
class Root {
public:
  /// Propagates the space, and leaves it as it was otherwise.
  Root(Gecode::Space &home, const Objective &objective);

  bool infeasible() const { return !whole; }

  Reading::Builder model;
  Reading::Coverage coverage;
  Places places;
  ergon_var cost = 0;     ///< to be minimised
  int fixed_cost = 0;     ///< to be added to it, if the objective is fixed already
  int variable_count = 0; ///< the length of the core's arrays of values
  /// The space, and the same with only the propagators that the model lacks, if there are any.
  Copy whole, rest;
  /// With `rest`: for each variable of an optional interval the interval's presence, or else -1.
  std::vector<ergon_var> presence;
};

} // namespace Ergon::Detail

#endif
