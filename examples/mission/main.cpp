// Plans a generated mission under power limits and Ergon::data_transfer, and draws the plan.
#include "model.hh"

#include <CLI/CLI.hpp>
#include <gecode/search.hh>

#include <fstream>
#include <iostream>
#include <memory>

int main(int argc, char **argv) {
  int task_count = 200;
  unsigned seed = 1;
  double seconds = 5;
  std::string picture_file;
  CLI::App app("Plans a generated mission of a lander like Philae.");
  app.option_defaults()->always_capture_default();
  app.add_option("--tasks", task_count, "How many tasks to generate")
      ->check(CLI::Range(Lander::fewest_tasks, Lander::most_tasks));
  app.add_option("--seed", seed, "Which mission to generate");
  app.add_option("--time-limit", seconds, "Seconds of search")->check(CLI::Range(0.0, 1e6));
  app.add_option("--svg", picture_file, "Draw the plan and the memories into this file");
  CLI11_PARSE(app, argc, argv);

  const Lander::Mission mission = Lander::generate_mission(task_count, seed);
  std::cout << mission.title << '\n';
  Lander::MissionModel model(mission);
  model.limit_memories(mission);

  Gecode::Search::TimeStop stop(static_cast<unsigned long>(1000 * seconds));
  Gecode::Search::Options options;
  options.stop = &stop;
  Ergon::Scheduler<Lander::MissionModel> engine(&model, options);
  std::unique_ptr<Lander::MissionModel> best;
  while (Lander::MissionModel *better = engine.next())
    best.reset(better);
  if (!best) {
    std::cout << "No plan was found in time.\n";
    return 1;
  }
  std::cout << "The plan ends after " << best->end << " of " << mission.horizon << " minutes";
  if (engine.stopped())
    std::cout << ", and none ends before " << engine.bound() << ".\n";
  else
    std::cout << ", which is optimal.\n";

  if (!picture_file.empty() &&
      !(std::ofstream(picture_file) << Lander::picture(mission, best->plan()) << std::flush)) {
    std::cerr << "Cannot write " << picture_file << '\n';
    return 1;
  }
  return 0;
}
