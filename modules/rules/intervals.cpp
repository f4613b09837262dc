// Each flight's value for each interval of the regime.
module wakeseq.rules;

import wakeseq.model;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

std::string_view cell_of(const Flight& flight, const std::string& column, const std::string& wake_class) {
  if (const std::optional<std::string_view> value = attribute_of(flight, column)) return *value;
  if (column == "route") return flight.route;
  if (column == "type") return flight.type;
  if (column == "class") return wake_class;
  if (column == "id") return flight.id;
  if (column == "intersection") return flight.intersection;
  return "";
}

/// A route that only the takeoff standard knows takes no part in the regime's table of routes.
bool is_standards_route(const Regime& regime, const Interval& interval, const Flight& flight) {
  const bool is_route = interval.column == "route" && flight.operation == Operation::takeoff;
  return is_route && std::ranges::count(regime.routes(), text::upper(flight.route), text::upper) > 0;
}

Fault unknown_value(const Interval& interval, std::size_t flight, std::string_view cell) {
  return fault_at(code::unknown_name, {.flight = flight, .field = interval.column},
                  say("'{}' is not among the names of [intervals.{}]; use one of {}, add it there, or "
                      "leave the cell empty",
                      cell, interval.column, text::join(interval.table.names)));
}

std::vector<int> values_for(const Interval& interval, const Problem& problem, const Regime& regime,
                            const Traffic& traffic, std::vector<Fault>& faults) {
  const std::string column = text::lower(interval.column);
  std::unordered_map<std::string, int> numbers;
  for (const std::string& name : interval.table.names)
    numbers.emplace(text::upper(name), static_cast<int>(numbers.size()));
  std::vector<int> values(problem.flights.size(), ResolvedInterval::no_value);
  for (std::size_t index = 0; index < values.size(); ++index) {
    const Flight& flight = problem.flights[index];
    if (interval.operation.value_or(flight.operation) != flight.operation) continue;
    const std::string& wake_class = regime.table(flight.operation).names[traffic.aircraft(index).wake_class];
    const std::string_view cell = cell_of(flight, column, wake_class);
    if (cell.empty()) continue;
    const auto [entry, is_new] = numbers.try_emplace(text::upper(cell), static_cast<int>(numbers.size()));
    if (is_new && interval.same == 0 && !is_standards_route(regime, interval, flight)) {
      faults.push_back(unknown_value(interval, index, cell));
    }
    values[index] = entry->second;
  }
  return values;
}

}  // namespace

std::optional<std::string_view> attribute_of(const Flight& flight, std::string_view column) {
  for (const auto& [key, value] : flight.attributes) {
    if (text::lower(key) == text::lower(column)) return value;
  }
  return {};
}

void Traffic::resolve_intervals(const Problem& problem, const Regime& regime, std::vector<Fault>& faults) {
  for (Interval& interval : all_intervals(regime)) {
    std::vector<int> values = values_for(interval, problem, regime, *this, faults);
    const bool is_used = std::ranges::count(values, ResolvedInterval::no_value) < std::ssize(values);
    if (is_used) intervals.push_back({std::move(interval), std::move(values)});
  }
}

}  // namespace wakeseq
