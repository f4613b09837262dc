module wakeseq.rules;

import wakeseq.model;
import wakeseq.std;
import wakeseq.support.arguments;
import wakeseq.support.text;

namespace wakeseq {

struct Regime::State {
  RegimeDefinition definition;
  std::array<SeparationTable, 2> tables;
  std::array<std::map<std::string, std::size_t>, 2> class_index;  // By upper-case name.
  std::map<std::string, std::size_t, std::less<>> route_index;
  std::vector<std::string> routes;

  std::recursive_mutex offline_mutex;  // One table may be built from another.
  std::map<std::type_index, std::shared_ptr<const void>> offline;
};

namespace {

std::size_t slot(Operation operation) {
  if (operation != Operation::landing && operation != Operation::takeoff) require_named(operation);
  return static_cast<std::size_t>(operation);
}

std::string describe(const Aircraft& aircraft, const SeparationTable& table) {
  const std::string& name = table.names[aircraft.wake_class];
  return aircraft.type.empty() ? name : text::format("{} ({})", aircraft.type, name);
}

Seconds ask(const SeparationStandard& standard, const SeparationTable& table, const Aircraft& leader,
            const Aircraft& follower) {
  std::string trouble;
  try {
    const Seconds seconds = standard.separation(leader, follower);
    if (seconds >= 0 && seconds <= limits::separation) return seconds;
    trouble = text::format("it gave {} s, and must give 0 to {}", seconds, limits::separation);
  } catch (const Error&) {
    throw;
  } catch (const std::exception& refusal) {
    trouble = refusal.what();
  }
  fail(code::bad_plugin, {.field = std::string(name_of(leader.operation))},
       "'{}' has no separation for {} followed by {}: {}", standard.name(), describe(leader, table),
       describe(follower, table), trouble);
}

SeparationTable tabulate(const SeparationStandard& standard, Operation operation) {
  const std::string field(name_of(operation));
  SeparationTable table{.names = standard.classes()};
  const std::size_t size = table.names.size();
  if (size == 0 || size > limits::classes) {
    fail(code::bad_regime, {.field = field}, "'{}' has {} classes; give it 1 to {}", standard.name(), size,
         limits::classes);
  }
  table.seconds.assign(size, std::vector<Seconds>(size));
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j)
      table.seconds[i][j] = ask(standard, table, {operation, i}, {operation, j});
  }
  validate(table, field);
  return table;
}

void require_known(const Regime& regime, const Aircraft& aircraft) {
  const std::size_t classes = regime.table(aircraft.operation).names.size();
  if (aircraft.wake_class < classes) return;
  const std::string& name = regime.definition().name;
  const std::string_view operation = name_of(aircraft.operation);
  if (!regime.rules(aircraft.operation).standard) {
    fail(code::unsupported, {.field = "operation"}, "regime '{}' has no {} rules; add them", name, operation);
  }
  fail(code::out_of_range, {.field = "wake_class"},
       "regime '{}' has no {} class {}; give an index from 0 to {}", name, operation, aircraft.wake_class,
       classes - 1);
}

/// The layout's minimum ahead of a movement of the other operation.
Seconds transition_behind(const Regime& regime, const Aircraft& leader, const Layout& layout) {
  const bool lands = leader.operation == Operation::landing;
  const auto& by_class = lands ? layout.landing_then_takeoff_by_class : layout.takeoff_then_landing_by_class;
  for (const auto& [name, seconds] : by_class) {
    if (regime.find_class(leader.operation, name) == leader.wake_class) return seconds;
  }
  return lands ? layout.landing_then_takeoff : layout.takeoff_then_landing;
}

void validate_types(const Regime& regime, Operation operation) {
  for (const auto& [type, name] : regime.rules(operation).types) {
    if (regime.find_class(operation, name)) continue;
    fail(code::bad_regime, {.field = text::format("{}.types.{}", name_of(operation), type)},
         "'{}' is no class; use one of {}", name, text::join(regime.table(operation).names));
  }
}

}  // namespace

Regime::Regime(RegimeDefinition definition) : state_(std::make_shared<State>()) {
  state_->definition = std::move(definition);
  const RegimeDefinition& parts = state_->definition;
  if (!parts.landing.standard && !parts.takeoff.standard) {
    fail(code::bad_regime, {}, "the regime has no rules; give it a landing or a takeoff standard");
  }
  for (const Operation operation : {Operation::landing, Operation::takeoff}) {
    if (!rules(operation).standard) continue;
    state_->tables[slot(operation)] = tabulate(*rules(operation).standard, operation);
    auto& index = state_->class_index[slot(operation)];
    for (const std::string& name : table(operation).names) index.emplace(text::upper(name), index.size());
    validate_types(*this, operation);
  }
  validate(parts.routes, "routes");
  validate_airport(*this);
  for (const std::string& name : parts.routes.names)
    state_->route_index.emplace(name, state_->route_index.size());
  if (parts.takeoff.standard) state_->routes = parts.takeoff.standard->routes();
  std::erase_if(state_->routes, [&](const std::string& name) { return state_->route_index.contains(name); });
  state_->routes.insert(state_->routes.begin(), parts.routes.names.begin(), parts.routes.names.end());
}

const RegimeDefinition& Regime::definition() const { return state_->definition; }
const SeparationTable& Regime::table(Operation operation) const { return state_->tables[slot(operation)]; }
const std::vector<std::string>& Regime::routes() const { return state_->routes; }

const RuleSet& Regime::rules(Operation operation) const {
  return slot(operation) == slot(Operation::landing) ? definition().landing : definition().takeoff;
}

std::optional<std::size_t> Regime::find_class(Operation operation, std::string_view name) const {
  const auto& index = state_->class_index[slot(operation)];
  const auto found = index.find(text::upper(name));
  return found == index.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::size_t> Regime::find_type(Operation operation, std::string_view type) const {
  const RuleSet& set = rules(operation);
  if (!set.standard) return {};
  const std::string designator = text::upper(type);
  const auto listed = set.types.find(designator);
  const auto name = listed != set.types.end() ? listed->second : set.standard->class_of(designator);
  return name ? find_class(operation, *name) : std::nullopt;
}

Seconds Regime::separation(const Aircraft& leader, const Aircraft& follower, const Layout& layout) const {
  const Seconds wake = wake_separation(*this, leader, follower, layout);
  if (leader.operation != follower.operation) return wake;
  const auto& index = state_->route_index;
  const auto from = index.find(leader.route);
  const auto to = index.find(follower.route);
  if (from == index.end() || to == index.end()) return wake;
  return std::max(wake, definition().routes.seconds[from->second][to->second]);
}

Seconds wake_separation(const Regime& regime, const Aircraft& leader, const Aircraft& follower,
                        const Layout& layout) {
  require_known(regime, leader);
  require_known(regime, follower);
  if (leader.operation != follower.operation) return transition_behind(regime, leader, layout);
  return ask(*regime.rules(leader.operation).standard, regime.table(leader.operation), leader, follower);
}

std::vector<Layout> all_layouts(const Regime& regime) {
  std::vector<Layout> layouts = regime.definition().layouts;
  for (const Layout& fallback : regime.definition().fallback_layouts) {
    if (std::ranges::count(layouts, fallback.name, &Layout::name) == 0) layouts.push_back(fallback);
  }
  return layouts;
}

std::vector<Interval> all_intervals(const Regime& regime) {
  const RegimeDefinition& parts = regime.definition();
  std::vector<Interval> intervals = parts.intervals;
  if (parts.routes.names.empty()) return intervals;
  intervals.insert(intervals.begin(),
                   {.column = "route", .operation = Operation::takeoff, .table = parts.routes});
  return intervals;
}

Seconds base_separation(const Regime& regime) {
  Seconds least = limits::separation;
  for (const Operation operation : {Operation::landing, Operation::takeoff}) {
    for (const std::vector<Seconds>& row : regime.table(operation).seconds)
      least = std::min(least, std::ranges::min(row));
  }
  return least;
}

bool is_dual(const Regime& regime, const Layout& layout) {
  if (!layout.runways.empty() || layout.name == "single") return false;
  const Seconds closest = std::min(layout.landing_then_takeoff, layout.takeoff_then_landing);
  return layout.name == "dual" || closest == 0 || 2 * closest < base_separation(regime);
}

const void* Offline::find(const Regime& regime, std::type_index key,
                          const std::function<std::shared_ptr<const void>()>& build) {
  const std::scoped_lock lock(regime.state_->offline_mutex);
  std::shared_ptr<const void>& table = regime.state_->offline[key];
  if (!table) table = build();
  return table.get();
}

}  // namespace wakeseq
