// Landing minima from the regime's own table of distances: the parameters `classes` and `miles`.
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "approach.hpp"

namespace {

using namespace wakeseq::plugin;

std::string item(const std::string& list, std::size_t index) {
  return list + "[" + std::to_string(index) + "]";
}

Classes read_classes(Setup& setup) {
  if (setup.operation() == Operation::takeoff) {
    throw std::invalid_argument("it has landing minima only; for takeoffs give classes and seconds");
  }
  Classes classes;
  for (std::string name; !(name = setup.text(item("classes", classes.size()), "")).empty();)
    classes.push_back(name);
  if (classes.empty()) {
    setup.refuse("classes", R"(list the classes from the strongest wake, as in classes = ["H", "M", "L"])");
  }
  return classes;
}

std::vector<double> read_row(Setup& setup, std::size_t leader) {
  std::vector<double> row;
  while (const auto miles =
             setup.find_number(item(item("miles", leader), row.size()), 0, longest_distance_nm)) {
    row.push_back(*miles);
  }
  return row;
}

Minima read_miles(Setup& setup, const Classes& classes) {
  const std::string count = std::to_string(classes.size());
  Minima miles;
  for (const std::string& leader : classes) {
    const std::string name = item("miles", miles.size());
    miles.push_back(read_row(setup, miles.size()));
    if (miles.back().size() == classes.size()) continue;
    setup.refuse(name, "the row behind " + leader + " has " + std::to_string(miles.back().size()) +
                           " distances; give miles " + count + " rows of " + count + ", one for each class");
  }
  if (!read_row(setup, classes.size()).empty()) {
    setup.refuse(item("miles", classes.size()), "there are more rows than classes; give " + count);
  }
  return miles;
}

class Distances : public RoundedRule {
 public:
  explicit Distances(Setup& setup) : Distances(setup, read_classes(setup)) {}

 private:
  static constexpr ApproachDefaults defaults{.occupancy_s = 0, .fills_missing_classes = false};

  Distances(Setup& setup, const Classes& classes)
      : RoundedRule(setup, classes, approach_rule(setup, classes, read_miles(setup, classes), defaults)) {}
};

}  // namespace

WAKESEQ_PLUGIN(Distances, "distances")
