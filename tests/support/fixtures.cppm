// Small regimes and flights that many tests share.
module;
#include <chrono>
#include <fstream>
#include <memory>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

export module fixtures;

import wakeseq.instance;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.rules.load;

export namespace fixtures {

using namespace wakeseq;

/// Under the sanitizers on a slow machine, the default limit would cut a solve short and change its result.
inline constexpr std::chrono::hours ample_time{1};

/// The path of a file of the reference data. Tag the cases that use it [data].
std::string data_file(const std::string& name) { return WAKESEQ_SHARED_DATA "/" + name; }

using Row = std::vector<std::string>;

/// The known answers of a folder of the reference data, without their header.
std::vector<Row> optima(const std::string& folder) {
  std::ifstream file(data_file(folder + "/optima.csv"));
  std::vector<Row> rows;
  for (std::string line; std::getline(file, line);) {
    std::istringstream cells(line + ",");
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) rows.back().push_back(cell);
  }
  if (rows.size() < 2) throw std::runtime_error("no optima in " + data_file(folder));
  rows.erase(rows.begin());
  return rows;
}

/// The paper's regime. Its layouts are single, then dual.
const Regime& heathrow() {
  static const Regime regime = load_regime("heathrow");
  return regime;
}

Instance instance_of(const Problem& problem, const Regime& regime = heathrow()) {
  return compile(problem, regime, Traffic(problem, regime)).instance;
}

/// Classes H and M for both operations, with the paper's two layouts.
RegimeDefinition two_class_definition() {
  return {.name = "two-class",
          .landing = {.standard = table_standard("landing", {{"H", "M"}, {{96, 157}, {60, 69}}})},
          .takeoff = {.standard = table_standard("takeoff", {{"H", "M"}, {{90, 120}, {60, 60}}})},
          .layouts = {{"single", 75, 60}, {"dual", 0, 60}}};
}

Regime two_classes() { return Regime(two_class_definition()); }

/// An assumption set that states what it is given, and has no clauses.
std::shared_ptr<const AssumptionSet> stating(std::vector<Parameter> parameters, std::vector<Claim> claims) {
  struct Stated : AssumptionSet {
    [[nodiscard]] std::vector<Parameter> parameters() const override { return stated_parameters; }
    [[nodiscard]] std::vector<Clause> clauses(const SeparationTable& /*table*/) const override { return {}; }
    [[nodiscard]] std::vector<Claim> claims() const override { return stated_claims; }
    std::vector<Parameter> stated_parameters;
    std::vector<Claim> stated_claims;
  };
  auto set = std::make_shared<Stated>();
  set->stated_parameters = std::move(parameters);
  set->stated_claims = std::move(claims);
  return set;
}

Flight landing(std::string id, std::string wake_class, Seconds earliest, std::optional<Seconds> latest = {}) {
  return {.id = std::move(id), .wake_class = std::move(wake_class), .earliest = earliest, .latest = latest};
}

Flight takeoff(std::string id, std::string wake_class, Seconds earliest, std::optional<Seconds> latest = {}) {
  Flight flight = landing(std::move(id), std::move(wake_class), earliest, latest);
  flight.operation = Operation::takeoff;
  return flight;
}

}  // namespace fixtures
