// Refuses a layout or an interval that makes no sense. A fault's field is its key in a regime file.
module wakeseq.rules;

import wakeseq.model;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

constexpr std::string_view digits = "0123456789";

std::string runway_key(std::string_view name) {
  std::string key = text::upper(name);
  if (key.starts_with("RW")) {
    const std::size_t number = key.find_first_not_of("RWY ");
    if (number != std::string::npos && number == key.find_first_of(digits)) key.erase(0, number);
  }
  while (key.starts_with('0') && key.find_first_of(digits, 1) == 1) key.erase(0, 1);
  return key;
}

/// ICAO designators have two to four letters and digits.
bool looks_like_type(const std::string& name) {
  const auto is_allowed = [](char c) { return (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'); };
  return name.size() >= 2 && name.size() <= 4 && std::ranges::all_of(text::upper(name), is_allowed);
}

class AirportCheck {
 public:
  explicit AirportCheck(const Regime& regime) : regime_(regime) {}

  void check(const Layout& layout) {
    const std::string key = "layouts." + layout.name;
    if (std::ranges::count(regime_.definition().layouts, layout.name, &Layout::name) > 1) {
      refuse(key, "defined twice; keep one");
    }
    check_seconds(key, layout.landing_then_takeoff);
    check_seconds(key, layout.takeoff_then_landing);
    check_by_class(key + ".landing_then_takeoff", Operation::landing, layout.landing_then_takeoff_by_class);
    check_by_class(key + ".takeoff_then_landing", Operation::takeoff, layout.takeoff_then_landing_by_class);
    if (std::cmp_greater(layout.runways.size(), limits::runways)) {
      refuse(key + ".runways",
             text::format("there are {}; give at most {}", layout.runways.size(), limits::runways));
      return;
    }
    for (std::size_t index = 0; index < layout.runways.size(); ++index) {
      check_runway(text::format("{}.runways[{}]", key, index), layout, index);
    }
    directions_.clear();
    for (std::size_t index = 0; index < layout.pairs.size(); ++index) {
      check_pair(text::format("{}.pairs[{}]", key, index), layout, layout.pairs[index]);
    }
  }

  void check(const Interval& interval) {
    const std::string key = "intervals." + interval.column;
    if (interval.column.empty())
      refuse("intervals", "an interval has no column; name one of the flight list");
    if (interval.column == "runway" || interval.column == "operation") {
      refuse(key, "minima by runway or operation belong to a layout; give them under [layouts]");
    }
    check_seconds(key + ".same", interval.same);
    if (interval.same == 0 && interval.table.names.empty()) {
      refuse(key, "it imposes nothing; give `same`, or `names` and `seconds`");
    }
    try {
      validate(interval.table, key);
    } catch (const Error& error) {
      faults.insert(faults.end(), error.faults().begin(), error.faults().end());
    }
  }

  std::vector<Fault> faults;

 private:
  void refuse(std::string field, std::string message) {
    faults.push_back(fault_at(code::bad_regime, {.field = std::move(field)}, std::move(message)));
  }

  void check_seconds(const std::string& key, Seconds value) {
    if (value >= 0 && value <= limits::separation) return;
    refuse(key, text::format("{} s is out of range; give 0 to {}", value, limits::separation));
  }

  void check_by_class(const std::string& key, Operation leader,
                      const std::map<std::string, Seconds>& minima) {
    std::set<std::size_t> seen;
    for (const auto& [name, seconds] : minima) {
      check_seconds(key + "." + name, seconds);
      const std::optional<std::size_t> found = regime_.find_class(leader, name);
      if (!found) {
        refuse(key + "." + name, text::format("'{}' is no {} class; use one of {}", name, name_of(leader),
                                              text::join(regime_.table(leader).names)));
      } else if (!seen.insert(*found).second) {
        refuse(key + "." + name, "the class is given twice; keep one");
      }
    }
  }

  void check_runway(const std::string& key, const Layout& layout, std::size_t index) {
    const Runway& runway = layout.runways[index];
    // Flight lists and closures part a runway's name from what follows with these.
    if (runway.name.empty() || runway.name.find_first_of(" \t\n+@,;") != std::string::npos) {
      refuse(key + ".name",
             text::format("'{}' cannot name a runway; use a word such as 27L, with no space or +@,;",
                          runway.name));
    } else if (find_runway(layout, runway.name) != index) {
      refuse(key + ".name", text::format("two runways are called '{}'; give each its own name", runway.name));
    }
    if (runway.operations.empty())
      refuse(key + ".operations", "the runway takes nothing; list landing, takeoff or both");
    for (const std::string& bar : runway.bars) {
      if (looks_like_type(bar) || is_known(Operation::landing, bar) || is_known(Operation::takeoff, bar))
        continue;
      const Operation covered =
          regime_.rules(Operation::landing).standard ? Operation::landing : Operation::takeoff;
      refuse(key + ".bars",
             text::format("'{}' is neither a class nor a type; use a designator such as B744, or one of {}",
                          bar, text::join(regime_.table(covered).names)));
    }
  }

  [[nodiscard]] bool is_known(Operation operation, const std::string& name) const {
    return regime_.find_class(operation, name) || regime_.find_type(operation, name);
  }

  std::optional<std::size_t> runway_of(const std::string& key, const Layout& layout,
                                       const std::string& name) {
    const std::optional<std::size_t> found = find_runway(layout, name);
    if (found) return found;
    const std::string mend = layout.runways.empty()
                                 ? text::format("add it under [[layouts.{}.runways]]", layout.name)
                                 : "use one of " + text::join(runway_names(layout));
    refuse(key, text::format("'{}' is no runway of this layout; {}", name, mend));
    return {};
  }

  void check_pair(const std::string& key, const Layout& layout, const RunwayPair& pair) {
    check_seconds(key + ".landing_then_landing", pair.landing_then_landing);
    check_seconds(key + ".landing_then_takeoff", pair.landing_then_takeoff);
    check_seconds(key + ".takeoff_then_landing", pair.takeoff_then_landing);
    check_seconds(key + ".takeoff_then_takeoff", pair.takeoff_then_takeoff);
    const std::optional<std::size_t> leader = runway_of(key + ".leader", layout, pair.leader);
    const std::optional<std::size_t> follower = runway_of(key + ".follower", layout, pair.follower);
    if (!leader || !follower) return;
    if (leader == follower) {
      refuse(key + ".follower", "a pair needs two runways; the minima on one runway are the layout's own");
      return;
    }
    const bool is_new = directions_.emplace(*leader, *follower).second;
    const bool reverse_is_new = !pair.both_ways || directions_.emplace(*follower, *leader).second;
    if (is_new && reverse_is_new) return;
    refuse(key,
           text::format(
               "an earlier pair already covers {} and {} in this direction; merge the two, or drop both_ways",
               pair.leader, pair.follower));
  }

  const Regime& regime_;
  std::set<std::pair<std::size_t, std::size_t>> directions_;
};

}  // namespace

std::optional<std::size_t> find_runway(const Layout& layout, std::string_view name) {
  const std::string key = runway_key(name);
  for (std::size_t index = 0; index < layout.runways.size(); ++index) {
    if (runway_key(layout.runways[index].name) == key) return index;
  }
  return {};
}

bool takes(const Runway& runway, Operation operation) {
  return std::ranges::count(runway.operations, operation) > 0;
}

std::vector<std::string> runway_names(const Layout& layout) {
  std::vector<std::string> names;
  for (const Runway& runway : layout.runways) names.push_back(runway.name);
  return names;
}

bool is_plain(const Layout& layout) {
  return layout.runways.empty() && layout.landing_then_takeoff_by_class.empty() &&
         layout.takeoff_then_landing_by_class.empty();
}

void validate_airport(const Regime& regime) {
  const RegimeDefinition& parts = regime.definition();
  AirportCheck airport(regime);
  for (const Layout& layout : all_layouts(regime)) airport.check(layout);
  for (const Interval& interval : parts.intervals) airport.check(interval);
  if (parts.intervals.size() > limits::intervals) {
    airport.faults.push_back(
        fault_at(code::bad_regime, {.field = "intervals"}, say("give at most {}", limits::intervals)));
  }
  if (!airport.faults.empty()) throw Error(std::move(airport.faults));
}

}  // namespace wakeseq
