// Sorts the flights into kinds, and tabulates the separations between those.
module wakeseq.instance;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.ranges;

namespace wakeseq {
namespace {

/// Numbers each distinct key from 0, in the order of first sight.
template <class Key>
Index number_of(std::map<Key, Index>& numbers, const Key& key) {
  return numbers.try_emplace(key, static_cast<Index>(numbers.size())).first->second;
}

/// For each profile, a number that it shares with those of its class that no wake minimum tells from it.
std::vector<Index> wake_groups(const Source& source) {
  const std::vector<Aircraft>& profiles = source.traffic.profiles;
  std::map<std::vector<Seconds>, Index> numbers;
  std::vector<Index> groups;
  for (const auto& [profile, aircraft] : ranges::views::enumerate(profiles)) {
    std::vector<Seconds> signature{static_cast<Seconds>(aircraft.operation),
                                   static_cast<Seconds>(aircraft.wake_class),
                                   source.minima.has_standards_route(profile) ? 1 : 0};
    for (std::size_t other = 0; other < profiles.size(); ++other) {
      signature.push_back(source.minima.wake(profile, other));
      signature.push_back(source.minima.wake(other, profile));
    }
    groups.push_back(number_of(numbers, signature));
  }
  return groups;
}

/// For each list of `Traffic::accesses`, a number that it shares with the lists of the same runways.
std::vector<Index> runway_groups(const Traffic& traffic) {
  std::map<std::vector<int>, Index> numbers;
  std::vector<Index> groups;
  for (const std::vector<Access>& ways : traffic.accesses) {
    std::vector<int> runways;
    for (const Access& way : ways) runways.push_back(way.runway);
    groups.push_back(number_of(numbers, runways));
  }
  return groups;
}

/// Each flight's value for an interval, as far as it can matter.
struct IntervalValues {
  std::vector<Index> listed;  ///< Where the table lists it.
  std::vector<Index> shared;  ///< Where `same` applies, and another flight has it too.
};

IntervalValues values_that_matter(const ResolvedInterval& resolved) {
  constexpr Index none = ResolvedInterval::no_value;
  std::map<Index, Index> counts;
  for (const Index value : resolved.value_of) ++counts[value];
  IntervalValues values;
  for (const Index value : resolved.value_of) {
    values.listed.push_back(value < std::ssize(resolved.interval.table.names) ? value : none);
    values.shared.push_back(resolved.interval.same > 0 && counts[value] > 1 ? value : none);
  }
  return values;
}

void sort_into_kinds(Source& source, Instance& instance) {
  const Traffic& traffic = source.traffic;
  const std::vector<Index> by_wake = wake_groups(source);
  const std::vector<Index> by_runways = runway_groups(traffic);
  std::vector<IntervalValues> intervals;
  for (const ResolvedInterval& resolved : traffic.intervals)
    intervals.push_back(values_that_matter(resolved));
  std::map<std::vector<Index>, Index> families;
  std::map<std::vector<Index>, Index> kinds;
  std::vector<Index> key;
  for (Task& task : instance.tasks) {
    key = {by_wake[traffic.profile_of[task.flight]], by_runways[traffic.access_of[task.flight]]};
    for (const IntervalValues& values : intervals) key.push_back(values.listed[task.flight]);
    const Index family = number_of(families, key);
    for (const IntervalValues& values : intervals) key.push_back(values.shared[task.flight]);
    task.kind = number_of(kinds, key);
    if (task.kind < instance.kind_count()) {
      source.second_examples[task.kind] = task.flight;
      continue;
    }
    const Aircraft& aircraft = traffic.aircraft(task.flight);
    instance.kinds.push_back(
        {.operation = aircraft.operation, .wake_class = aircraft.wake_class, .family = family});
    source.examples.push_back(task.flight);
    source.second_examples.push_back(task.flight);
  }
  if (kinds.size() <= limits::kinds) return;
  fail(code::too_large, {.field = "flights"},
       "the minima, runways and intervals tell {} kinds of flight apart, and the limit is {}; solve a "
       "shorter period, or drop an interval",
       kinds.size(), limits::kinds);
}

/// `runways_of(leader, follower)` names the two runways for a pair of kinds.
std::vector<Seconds> tabulate(const Source& source, const auto& runways_of) {
  std::vector<Seconds> table;
  for (const std::size_t leader : source.examples) {
    for (const std::size_t follower : source.second_examples) {
      const auto [from, to] = runways_of(leader, follower);
      table.push_back(source.minima.between(leader, from, follower, to).seconds);
    }
  }
  return table;
}

/// The table between two runways, with zeros for the kinds that may not use them.
std::vector<Seconds> table_between(const Source& source, int from, int to) {
  std::vector<Seconds> table =
      tabulate(source, [&](std::size_t, std::size_t) { return std::pair(from, to); });
  for (auto cell = table.begin(); const std::size_t leader : source.examples) {
    const bool may_lead = source.traffic.access(leader, from) != nullptr;
    for (const std::size_t follower : source.examples) {
      if (!may_lead || source.traffic.access(follower, to) == nullptr) *cell = 0;
      ++cell;
    }
  }
  return table;
}

// Equal tables are stored once, which is also how `find_twins` knows them.
void add_tables(const Source& source, Instance& instance) {
  instance.runways = source.traffic.runways;
  instance.separations = tabulate(source, [](std::size_t, std::size_t) { return std::pair(1, 1); });
  instance.tables.clear();
  std::map<std::vector<Seconds>, std::ptrdiff_t> starts{
      {std::vector<Seconds>(instance.separations.size()), Instance::independent}};
  const auto start_of = [&](int from, int to) -> std::ptrdiff_t {
    if (from == to) return 0;
    if (source.traffic.layout.runways.empty()) return Instance::independent;
    const auto [entry, is_new] =
        starts.try_emplace(table_between(source, from, to), std::ssize(instance.separations));
    if (is_new)
      instance.separations.insert(instance.separations.end(), entry->first.begin(), entry->first.end());
    return entry->second;
  };
  for (int from = 1; from <= instance.runways; ++from) {
    for (int to = 1; to <= instance.runways; ++to) instance.tables.push_back(start_of(from, to));
  }
}

}  // namespace

void add_kinds(Source& source, Instance& instance) {
  sort_into_kinds(source, instance);
  const auto has_choice = [&](std::size_t flight) { return source.traffic.access(flight).size() > 1; };
  if (std::ranges::any_of(source.examples, has_choice)) {
    add_tables(source, instance);
    return;
  }
  const auto runway_of = [&](std::size_t flight) { return source.traffic.access(flight).front().runway; };
  for (const auto& [kind, flight] : ranges::views::enumerate(source.examples))
    instance.kinds[kind].runway = runway_of(flight) - 1;
  instance.separations = tabulate(source, [&](std::size_t leader, std::size_t follower) {
    return std::pair(runway_of(leader), runway_of(follower));
  });
}

}  // namespace wakeseq
