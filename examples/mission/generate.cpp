// Generated missions. Only the outline is Philae's: ten instruments, three days, a mass memory of
// 6 MB, two windows a day, and power limits that nest. Every other figure is invented.
//
// A leisurely plan is drawn first. The power limits and the instruments' memories are then set to
// what that plan needs, so a plan exists, and a short one has to work around all of them.
#include "mission.hh"

#include <algorithm>
#include <numeric>
#include <random>

namespace Lander {
namespace {

constexpr int instruments = 10;

class Generator {
public:
  Generator(int task_count, unsigned seed) : count_(task_count), random_(seed) {
    mission_.title =
        "Generated mission: " + std::to_string(task_count) + " tasks, seed " + std::to_string(seed);
    mission_.horizon = 3 * 24 * 60 * task_count / 200;
    mission_.mass = 6000 * task_count / 200;
    mission_.memory.resize(instruments);
  }

  Mission generate() {
    add_downlink();
    add_chains();
    add_data();
    add_power_limits();
    mission_.memory = memory_peaks(mission_, plan_);
    for (int &size : mission_.memory)
      size = std::max(size * between(100, 120) / 100, between(10, 60));
    return mission_;
  }

private:
  /// The standard's distributions differ between libraries, and its engines do not.
  int between(int least, int most) {
    return least + static_cast<int>(random_() % static_cast<unsigned>(most - least + 1));
  }

  /// Six windows, of which even the shortest can empty the mass memory. The channel is polled, so
  /// it slows down as more instruments run.
  void add_downlink() {
    const int orbit = mission_.horizon / 6;
    for (int w = 0; w < 6; w++) {
      mission_.visible_from.push_back(w * orbit + between(orbit / 2, 2 * orbit / 3));
      mission_.visible_to.push_back(mission_.visible_from[w] + between(orbit / 4, orbit / 3));
    }
    mission_.dump = mission_.mass / (orbit / 4) + 1;
    for (int running = 0; running <= instruments; running++)
      mission_.bandwidth.push_back(std::clamp(34 - 2 * running, 20, 30));
  }

  void add_chains() {
    std::vector<int> length(instruments, count_ / 40);
    for (int left = count_ - instruments * (count_ / 40); left > 0;) {
      int &chain = length[between(0, instruments - 1)];
      const int added = std::min({left, between(1, 1 + count_ / 40), count_ * 3 / 20 - chain});
      chain += added;
      left -= added;
    }
    for (int k = 0; k < instruments; k++)
      add_chain(k, length[k]);
  }

  /// Each task gets an equal share of the horizon, and starts anywhere in it.
  void add_chain(int k, int length) {
    for (int step = 0; step < length; step++) {
      const bool produces = between(1, 3) == 1;
      const int duration = produces ? between(10, 30) : between(15, 100);
      const int share = mission_.horizon / length;
      plan_.push_back(step * share + between(0, share - duration));
      mission_.instrument.push_back(k);
      mission_.duration.push_back(duration);
      mission_.power.push_back(between(1, 8));
      mission_.rate.push_back(produces ? between(1, 6) * between(1, 6) : 0);
    }
  }

  /// Scales the rates, so that the data is two to four times the size of the mass memory.
  void add_data() {
    std::vector<int> &rate = mission_.rate;
    const long long drawn =
        std::inner_product(rate.begin(), rate.end(), mission_.duration.begin(), 1LL);
    const long long wanted = 1LL * mission_.mass * between(20, 40) / 10;
    for (int &one : rate)
      one = static_cast<int>((one * wanted + drawn / 2) / drawn);
  }

  /// Four lines on two converters on one battery.
  void add_power_limits() {
    mission_.power_limits = {{0, 1, 0}, {2, 4, 0}, {5, 7, 0}, {8, 9, 0},
                             {0, 4, 0}, {5, 9, 0}, {0, 9, 0}};
    for (PowerLimit &limit : mission_.power_limits) {
      std::vector<int> drawn(mission_.horizon);
      for (int i = 0; i < count_; i++)
        if (limit.first <= mission_.instrument[i] && mission_.instrument[i] <= limit.last)
          for (int time = plan_[i]; time < plan_[i] + mission_.duration[i]; time++)
            drawn[time] += mission_.power[i];
      limit.watts = *std::max_element(drawn.begin(), drawn.end());
    }
  }

  int count_;
  std::mt19937 random_;
  Mission mission_;
  Plan plan_;
};

} // namespace

Mission generate_mission(int task_count, unsigned seed) {
  return Generator(task_count, seed).generate();
}

} // namespace Lander
