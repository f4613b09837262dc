module;
#include <array>
#include <string>
#include <string_view>

module wakeseq.model;

namespace wakeseq {

std::string_view name_of(Operation operation) {
  return std::array{"landing", "takeoff"}.at(static_cast<std::size_t>(operation));
}

std::string_view name_of(Objective objective) {
  return std::array{"makespan", "delay", "cost"}.at(static_cast<std::size_t>(objective));
}

std::string_view name_of(Status status) {
  return std::array{"optimal", "feasible", "infeasible", "unknown"}.at(static_cast<std::size_t>(status));
}

std::string_view name_of(StopReason reason) {
  constexpr std::array names{"proof", "time_limit", "memory_limit", "interrupt", "method"};
  return names.at(static_cast<std::size_t>(reason));
}

std::string label_of(const Problem& problem, std::size_t flight) {
  const std::string& id = problem.flights[flight].id;
  return id.empty() ? "flight " + std::to_string(flight + 1) : id;
}

}  // namespace wakeseq
