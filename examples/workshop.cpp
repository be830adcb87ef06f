// A week in a sheet-metal workshop, in hours from Monday 0:00. Each order is cut, painted and
// assembled, and costs a penalty for every hour that it is late.
//
// Cutting is done on the saw or the laser, stops overnight, and takes sheets from a stock that is
// refilled on Tuesday. A coat of paint cannot be interrupted, and the booth is cleaned between
// colours. Assembly needs fitters, of whom there are more in the morning.
//
// Prints: penalty 92
#include <ergon/gecode.hh>

#include <gecode/minimodel.hh>

#include <array>
#include <iostream>
#include <memory>
#include <vector>

using namespace Gecode;
using Ergon::Interval;

namespace {

enum Colour { white, red, black };

struct Order {
  const char *name;
  std::array<int, 2> cutting; // on the saw and on the laser
  int sheets;
  Colour colour;
  int painting, assembly, fitters, due, penalty;
};

const std::array<Order, 6> orders{{{"lockers", {5, 8}, 6, white, 4, 5, 2, 38, 3},
                                   {"cabinets", {7, 4}, 5, red, 3, 4, 2, 58, 2},
                                   {"shelves", {3, 4}, 4, white, 2, 3, 1, 34, 1},
                                   {"trolleys", {6, 4}, 3, black, 3, 6, 1, 40, 4},
                                   {"benches", {9, 12}, 7, black, 4, 4, 3, 82, 2},
                                   {"doors", {5, 3}, 4, red, 2, 3, 2, 62, 1}}};
const int week = 5 * 24, opening = 6, midday = 12, closing = 16;
const int opening_stock = 14, rack_size = 20, delivery = 16, delivery_time = 24 + 10;

class Workshop : public IntMinimizeSpace {
public:
  Workshop() {
    IntArgs night_from, night_to, since{0}, fitters_at_work{0};
    for (int midnight = 0; midnight <= week; midnight += 24) {
      night_from << midnight - 24 + closing;
      night_to << midnight + opening;
      since << midnight + opening << midnight + midday << midnight + closing;
      fitters_at_work << 3 << 2 << 0;
    }
    const Ergon::Breaks nights(night_from, night_to);

    std::array<Ergon::IntervalArgs, 2> on_machine;
    Ergon::IntervalArgs coats, assemblies;
    IntArgs colours, fitters, stock_change{delivery};
    IntVarArgs stock_time{IntVar(*this, delivery_time, delivery_time)}, starts;
    BoolVarArgs on_laser;
    LinIntExpr penalty = 0;
    for (const Order &order : orders) {
      const Interval cut(*this, 0, week, 0, week);
      Ergon::IntervalArgs ways;
      for (const int machine : {0, 1}) {
        ways.emplace_back(*this, 0, week, 0, week, Ergon::Presence::optional);
        Ergon::calendar(*this, ways.back(), order.cutting[machine], nights);
        on_machine[machine].push_back(ways.back());
      }
      Ergon::alternative(*this, cut, ways);
      const Interval coat = coats.emplace_back(*this, 0, week, order.painting);
      const Interval assembly = assemblies.emplace_back(*this, 0, week, order.assembly);
      Ergon::end_before_start(*this, cut, coat);
      Ergon::end_before_start(*this, coat, assembly, 2); // the paint has to dry

      colours << order.colour;
      fitters << order.fitters;
      stock_time << cut.start();
      stock_change << -order.sheets;
      penalty = penalty + order.penalty * max(assembly.end() - order.due, 0);
      on_laser << ways.back().present();
      starts << cut.start() << coat.start() << assembly.start();
    }

    for (const Ergon::IntervalArgs &cuts : on_machine)
      Ergon::unary(*this, cuts);
    const IntArgs cleaning{0, 1, 1,  // from white
                           2, 0, 1,  // from red
                           3, 2, 0}; // from black
    Ergon::disjunctive_setup(*this, coats, colours, cleaning);
    Ergon::avoid_breaks(*this, coats, nights);
    Ergon::cumulative_steps(*this, assemblies, fitters, since, fitters_at_work);
    Ergon::reservoir(*this, stock_time, stock_change, -opening_stock, rack_size - opening_stock);

    penalty_ = expr(*this, penalty);
    on_laser_ = BoolVarArray(*this, on_laser);
    starts_ = IntVarArray(*this, starts);
  }

  Workshop(Workshop &other) : IntMinimizeSpace(other) {
    on_laser_.update(*this, other.on_laser_);
    starts_.update(*this, other.starts_);
    penalty_.update(*this, other.penalty_);
  }

  Space *copy() override { return new Workshop(*this); }
  IntVar cost() const override { return penalty_; }

  void show() const {
    const std::array days{"Mon", "Tue", "Wed", "Thu", "Fri"};
    int task = 0;
    for (const Order &order : orders) {
      std::cout << order.name << ':';
      for (const char *step : {on_laser_[task / 3].one() ? "laser" : "saw", "paint", "assemble"}) {
        const int hour = starts_[task++].val();
        std::cout << "  " << step << ' ' << days[hour / 24] << ' ' << hour % 24 << ":00";
      }
      std::cout << '\n';
    }
    std::cout << "penalty " << penalty_ << '\n';
  }

private:
  BoolVarArray on_laser_;
  IntVarArray starts_;
  IntVar penalty_;
};

} // namespace

int main() {
  Workshop workshop;
  Ergon::Scheduler<Workshop> search(&workshop);
  std::unique_ptr<Workshop> best;
  while (Workshop *better = search.next())
    best.reset(better);
  best->show();
}
