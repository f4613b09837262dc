module;
#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/enumerate.hpp>
#include <range/v3/view/map.hpp>
#include <range/v3/view/transform.hpp>
#include <string>
#include <tuple>
#include <unordered_map>
#include <vector>

module wakeseq.rules;

import wakeseq.model;
import wakeseq.support.text;

namespace wakeseq {
namespace {

using Faults = std::vector<Fault>;

/// Checks the numbers of one flight, or of the problem itself.
struct RangeCheck {
  Faults& faults;
  std::optional<std::size_t> flight;

  void require(bool holds, const char* field, const auto& message) const {
    if (!holds) faults.push_back({.flight = flight, .field = field, .message = message()});
  }
  void between(const char* field, std::optional<Seconds> value, Seconds low, Seconds high) const {
    require(!value || (*value >= low && *value <= high), field,
            [&] { return text::format("{} is out of range; give {} to {}", *value, low, high); });
  }
  void time(const char* field, std::optional<Seconds> value) const {
    between(field, value, -limits::time, limits::time);
  }
  void weight(const char* field, double value) const {
    const bool fits =
        value >= 0 && value <= limits::weight && std::abs(from_cost(to_cost(value)) - value) < 1e-7;
    require(fits, field, [&] {
      return text::format("{} is no weight; give 0 to {:.0f}, with at most two decimals", value,
                          limits::weight);
    });
  }
};

void check_flight(const Flight& flight, const Clock& clock, const RangeCheck& check) {
  check.time("earliest", flight.earliest);
  check.time("latest", flight.latest);
  check.time("target", flight.target);
  check.time("fixed", flight.fixed);
  check.time("ctot", flight.ctot);
  check.weight("weight", flight.weight);
  check.weight("early_weight", flight.early_weight);
  check.require(flight.latest.value_or(flight.earliest) >= flight.earliest, "latest", [&] {
    return text::format("{} is before earliest, {}; correct one of them", format_time(*flight.latest, clock),
                        format_time(flight.earliest, clock));
  });
}

void check_options(const Problem& problem, const RangeCheck& check) {
  check.between("flights", std::ssize(problem.flights), 0, limits::flights);
  check.between("runways", problem.runways, 1, limits::runways);
  check.between("max_shift", problem.max_shift, 0, limits::flights);
  check.between("max_delay", problem.max_delay, 0, limits::time);
  check.time("start", problem.start);
  check.time("freeze_until", problem.freeze_until);
  for (const Closure& closure : problem.closures) {
    check.time("closures", closure.from);
    check.time("closures", closure.to);
    check.require(closure.from < closure.to, "closures", [&] {
      return text::format("{} to {} is empty; a closure must end after it begins",
                          format_time(closure.from, problem.clock), format_time(closure.to, problem.clock));
    });
  }
  std::vector<bool> planned(problem.flights.size());
  for (const Movement& movement : problem.previous) {
    check.time("previous", movement.time);
    const bool fresh = movement.flight < planned.size() && !planned[movement.flight];
    check.require(fresh, "previous", [&] {
      return text::format("flight index {} is unknown or repeated; list each flight once", movement.flight);
    });
    if (fresh) planned[movement.flight] = true;
    if (problem.freeze_until && movement.time < *problem.freeze_until) {
      check.between("previous runway", movement.runway, 1, problem.runways);
    }
  }
}

// No schedule that we build goes beyond the last time named plus one longest separation a flight.
void check_sums_fit(const Problem& problem, Faults& faults) {
  Seconds low = limits::time;
  Seconds high = std::max(problem.start, problem.freeze_until.value_or(problem.start));
  double weights = 0;
  for (const Closure& closure : problem.closures) high = std::max(high, closure.to);
  for (const Movement& movement : problem.previous) high = std::max(high, movement.time);
  for (const Flight& flight : problem.flights) {
    low = std::min({low, flight.earliest, target_of(flight)});
    high = std::max(
        {high, flight.earliest, target_of(flight), flight.fixed.value_or(high), flight.ctot.value_or(high)});
    weights += std::max({flight.weight, flight.early_weight, 1.0}) * cost_unit;
  }
  const Seconds span = high - low + std::ssize(problem.flights) * limits::separation;
  if (weights * static_cast<double>(span) < 4e18) return;
  faults.push_back({.field = "weight",
                    .message =
                        "weights times the time span could overflow; scale the weights down, or solve a "
                        "shorter period"});
}

Layout resolve_layout(const Problem& problem, const Regime& regime, Faults& faults) {
  const std::vector<Layout>& layouts = regime.definition().layouts;
  const auto found = std::ranges::find(layouts, problem.layout, &Layout::name);
  if (found != layouts.end()) return *found;
  const auto has = [&](Operation operation) {
    return regime.rules(operation).standard &&
           std::ranges::find(problem.flights, operation, &Flight::operation) != problem.flights.end();
  };
  // One operation alone needs no layout, so its regime need not define the default one.
  if (problem.layout != Problem{}.layout || (has(Operation::landing) && has(Operation::takeoff))) {
    const auto names = layouts | ranges::views::transform(&Layout::name) | ranges::to_vector;
    faults.push_back({.field = "layout",
                      .message = text::format(
                          "regime '{}' has no layout '{}'; {}add [layouts.{}] to it",
                          regime.definition().name, problem.layout,
                          names.empty() ? "" : "use one of " + text::join(names) + ", or ", problem.layout)});
  }
  return {.name = problem.layout};
}

Fault class_fault(const Flight& flight, const Regime& regime) {
  const RuleSet& rules = regime.rules(flight.operation);
  const std::string& name = regime.definition().name;
  const std::string_view operation = name_of(flight.operation);
  const std::string classes = text::join(regime.table(flight.operation).names);
  if (!rules.standard) {
    return {.field = "operation",
            .message =
                text::format("regime '{}' has no {} rules; add a [{}] section", name, operation, operation)};
  }
  if (!flight.wake_class.empty()) {
    return {.field = "class",
            .message = text::format("'{}' is no {} class of regime '{}'; use one of {}", flight.wake_class,
                                    operation, name, classes)};
  }
  if (flight.type.empty()) return {.field = "class", .message = "missing; give a type, or one of " + classes};
  const std::string near =
      text::near_matches(flight.type, rules.types | ranges::views::keys | ranges::to_vector);
  return {
      .field = "type",
      .message = text::format("regime '{}' has no class for '{}'{}; give the flight a class ({}), or map the "
                              "type under [types] in a regime file",
                              name, flight.type, near.empty() ? "" : " (near: " + near + ")", classes)};
}

/// The regime's spelling of the flight's route; empty where routes do not apply, and none if it is unknown.
std::optional<std::string> resolve_route(const Flight& flight, const Regime& regime) {
  if (flight.operation == Operation::landing || flight.route.empty() || regime.routes().empty()) return "";
  const auto found = std::ranges::find(regime.routes(), text::upper(flight.route), text::upper);
  return found == regime.routes().end() ? std::nullopt : std::optional(*found);
}

std::vector<std::vector<std::size_t>> resolve_after(const Problem& problem, Faults& faults) {
  std::vector<std::vector<std::size_t>> ahead(problem.flights.size());
  std::unordered_map<std::string_view, std::vector<std::size_t>> named;
  for (const Flight& flight : problem.flights) {
    for (const std::string& id : flight.after) named.try_emplace(id);
  }
  if (named.empty()) return ahead;
  for (const auto& [index, flight] : ranges::views::enumerate(problem.flights)) {
    if (const auto found = named.find(flight.id); found != named.end()) found->second.push_back(index);
  }
  for (const auto& [index, flight] : ranges::views::enumerate(problem.flights)) {
    for (const std::string& id : flight.after) {
      const std::vector<std::size_t>& matches = named[id];
      if (matches.size() == 1) {
        ahead[index].push_back(matches.front());
        continue;
      }
      faults.push_back(
          {.flight = index,
           .field = "after",
           .message = matches.empty()
                          ? text::format("no flight has the id '{}'; correct or remove it", id)
                          : text::format("{} flights have the id '{}'; give the one that you mean "
                                         "an id of its own",
                                         matches.size(), id)});
    }
  }
  return ahead;
}

}  // namespace

void Traffic::resolve_aircraft(const Problem& problem, const Regime& regime, Faults& faults) {
  // Each spelling is resolved once, so a name that is wrong on many rows is reported once.
  std::map<std::tuple<Operation, std::string_view, std::string_view, std::string_view>, std::size_t> spelled;
  std::map<std::tuple<Operation, std::size_t, std::string, std::string>, std::size_t> distinct;
  for (const auto& [index, flight] : ranges::views::enumerate(problem.flights)) {
    const bool has_route = flight.operation == Operation::takeoff && !regime.routes().empty();
    const auto [entry, is_new] = spelled.try_emplace(
        {flight.operation, flight.wake_class, flight.type, has_route ? std::string_view(flight.route) : ""});
    if (is_new) {
      const auto wake_class = flight.wake_class.empty()
                                  ? regime.find_type(flight.operation, flight.type)
                                  : regime.find_class(flight.operation, flight.wake_class);
      const auto route = resolve_route(flight, regime);
      if (!wake_class) faults.emplace_back(class_fault(flight, regime)).flight = index;
      if (!route) {
        faults.push_back({.flight = index,
                          .field = "route",
                          .message = text::format("'{}' is no route of the regime; use one of {}",
                                                  flight.route, text::join(regime.routes()))});
      }
      entry->second = distinct
                          .try_emplace({flight.operation, wake_class.value_or(0), text::upper(flight.type),
                                        route.value_or("")},
                                       distinct.size())
                          .first->second;
    }
    profile_of.push_back(entry->second);
    if (distinct.size() > limits::aircraft_profiles) {
      faults.push_back(
          {.flight = index,
           .field = "type",
           .message = text::format("more than {} combinations of operation, class, type and route; "
                                   "give classes in place of types",
                                   limits::aircraft_profiles)});
      return;
    }
  }
  profiles.resize(distinct.size());
  for (const auto& [key, index] : distinct) {
    const auto& [operation, wake_class, type, route] = key;
    profiles[index] = {operation, wake_class, names_.emplace_back(type), names_.emplace_back(route)};
  }
}

Traffic::Traffic(const Problem& problem, const Regime& regime) {
  Faults faults;
  check_options(problem, {faults});
  for (const auto& [index, flight] : ranges::views::enumerate(problem.flights)) {
    check_flight(flight, problem.clock, {faults, index});
  }
  if (faults.empty()) check_sums_fit(problem, faults);
  layout = resolve_layout(problem, regime, faults);
  resolve_aircraft(problem, regime, faults);
  ahead = resolve_after(problem, faults);
  if (faults.empty()) return;
  std::ranges::stable_sort(faults, {}, &Fault::flight);
  throw Error(std::move(faults));
}

}  // namespace wakeseq
