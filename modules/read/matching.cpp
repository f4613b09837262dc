module wakeseq.read;

import :matching;
import :names;
import wakeseq.model;
import wakeseq.std;
import wakeseq.support.words;

namespace wakeseq {
namespace {

using Indices = std::vector<std::size_t>;

/// The flights and the mentions of one id that are still unmatched.
struct Namesakes {
  Indices flights;
  Indices mentions;
};

class Matcher {
 public:
  Matcher(const std::vector<Mention>& mentions, const Problem& problem, ListAge age)
      : mentions_(mentions),
        flights_(problem.flights),
        clock_(problem.clock),
        age_(age),
        is_taken_(flights_.size()) {
    result.flight_of.resize(mentions.size());
  }

  Matching result;

  void match(std::span<const std::size_t> flights, std::span<const std::size_t> mentions) {
    if (flights.empty() || mentions.empty()) return;
    const std::size_t first_flight = flights.front();
    if (flights.size() == 1 && mentions.size() == 1) {
      // A callsign may land, leave the list, and come back to take off.
      if (age_ == ListAge::same || same_operation(mentions.front(), first_flight))
        pair(mentions.front(), first_flight);
      return;
    }
    const Namesakes group{{flights.begin(), flights.end()}, {mentions.begin(), mentions.end()}};
    by_row(group);
    by_earliest(unmatched(group));
    for (const Operation operation : {Operation::landing, Operation::takeoff})
      by_time(unmatched(group), operation);
    by_time(unmatched(group), std::nullopt);
    if (age_ == ListAge::changed) return;
    for (const std::size_t mention : unmatched(group).mentions) pair(mention, first_flight);
  }

 private:
  void pair(std::size_t mention, std::size_t flight) {
    result.flight_of[mention] = flight;
    is_taken_[flight] = true;
  }

  /// A time of day does not say which day it is on.
  [[nodiscard]] Seconds as_written(Seconds time) const {
    return clock_.style == Clock::Style::time_of_day ? time_in_day(time) : time;
  }

  [[nodiscard]] bool same_operation(std::size_t mention, std::size_t flight) const {
    return mentions_[mention].operation.value_or(flights_[flight].operation) == flights_[flight].operation;
  }

  [[nodiscard]] Namesakes unmatched(Namesakes group) const {
    std::erase_if(group.flights, [&](std::size_t flight) { return is_taken_[flight]; });
    std::erase_if(group.mentions, [&](std::size_t mention) { return result.flight_of[mention].has_value(); });
    return group;
  }

  void by_row(const Namesakes& group) {
    if (age_ == ListAge::changed) return;
    for (const std::size_t mention : group.mentions) {
      const auto& [id, time, row, operation, earliest] = mentions_[mention];
      if (!row || !std::ranges::binary_search(group.flights, *row) || !same_operation(mention, *row))
        continue;
      if (!earliest || as_written(*earliest) == as_written(flights_[*row].earliest)) pair(mention, *row);
    }
  }

  /// Twins, which share even that, keep the order of their rows.
  void by_earliest(Namesakes group) {
    std::multimap<std::pair<Operation, Seconds>, std::size_t> free;
    for (const std::size_t flight : group.flights)
      free.emplace(std::pair(flights_[flight].operation, as_written(flights_[flight].earliest)), flight);
    std::ranges::stable_sort(group.mentions, {}, [&](std::size_t mention) { return mentions_[mention].row; });
    for (const std::size_t index : group.mentions) {
      const Mention& mention = mentions_[index];
      if (!mention.operation || !mention.earliest) continue;
      const std::pair key(*mention.operation, as_written(*mention.earliest));
      const auto found = free.lower_bound(key);
      if (found != free.end() && found->first == key) pair(index, free.extract(found).mapped());
    }
  }

  /// Pairs the mentions that state `operation` with flights in order of time. Where one side has too many, it
  /// passes over those that lie further off.
  void by_time(Namesakes group, std::optional<Operation> operation) {
    auto& [flights, mentions] = group;
    std::erase_if(mentions, [&](std::size_t mention) { return mentions_[mention].operation != operation; });
    std::erase_if(flights,
                  [&](std::size_t flight) { return operation && flights_[flight].operation != operation; });
    std::ranges::stable_sort(mentions, {}, [&](std::size_t mention) { return mentions_[mention].time; });
    std::ranges::stable_sort(flights, {}, [&](std::size_t flight) { return flights_[flight].earliest; });
    const auto lead = [&](std::size_t m, std::size_t f) {
      return flights_[flights[f]].earliest - mentions_[mentions[m]].time;
    };
    const auto apart = [&](std::size_t m, std::size_t f) { return std::abs(lead(m, f)); };
    constexpr Seconds most_revision =
        1800;  // A flight that is ready much later than the plan had it is another.
    for (std::size_t m = 0, f = 0; m < mentions.size() && f < flights.size();) {
      const std::size_t mentions_left = mentions.size() - m;
      const std::size_t flights_left = flights.size() - f;
      if ((age_ == ListAge::changed && lead(m, f) > most_revision) ||
          (mentions_left > flights_left && apart(m + 1, f) < apart(m, f))) {
        ++m;
      } else if (flights_left > mentions_left && apart(m, f + 1) < apart(m, f)) {
        ++f;
      } else {
        if (flights.size() > 1 && m + 1 == mentions.size())
          result.guessed_ids.emplace_back(mentions_[mentions[m]].id);
        pair(mentions[m++], flights[f++]);
      }
    }
  }

  const std::vector<Mention>& mentions_;
  const std::vector<Flight>& flights_;
  Clock clock_;
  ListAge age_;
  std::vector<bool> is_taken_;
};

/// Indices, sorted into numbered groups.
class Groups {
 public:
  Groups(const Indices& group_of, std::size_t count) : starts_(count + 1), members_(group_of.size()) {
    for (const std::size_t group : group_of) ++starts_[group];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (std::size_t index = group_of.size(); index-- > 0;) members_[--starts_[group_of[index]]] = index;
  }

  [[nodiscard]] std::span<const std::size_t> operator[](std::size_t group) const {
    return std::span(members_).subspan(starts_[group], starts_[group + 1] - starts_[group]);
  }

 private:
  Indices starts_;
  Indices members_;
};

/// For each flight and for each mention, a number that it shares with its namesakes.
std::pair<Indices, Indices> number_ids(const std::vector<Mention>& mentions, const Problem& problem) {
  NameNumbers numbers(problem.flights.size() + mentions.size());
  std::deque<std::string> respelled;
  // A CSV report spells out control characters, so ids are compared in that form.
  const auto number_of = [&](std::string_view id) {
    std::string shown = printable(id);
    return numbers.add(shown == id ? id : std::string_view(respelled.emplace_back(std::move(shown))));
  };
  std::pair<Indices, Indices> numbered(problem.flights.size(), mentions.size());
  for (std::size_t flight = 0; flight < problem.flights.size(); ++flight) {
    const std::string& id = problem.flights[flight].id;
    numbered.first[flight] = number_of(id.empty() ? respelled.emplace_back(label_of(problem, flight)) : id);
  }
  std::ranges::transform(mentions, numbered.second.begin(), number_of, &Mention::id);
  return numbered;
}

}  // namespace

Matching match(const std::vector<Mention>& mentions, const Problem& problem, ListAge age) {
  const auto [of_flights, of_mentions] = number_ids(mentions, problem);
  const auto count_of = [](const Indices& numbers) {
    return numbers.empty() ? 0 : std::ranges::max(numbers) + 1;
  };
  const std::size_t count = std::max(count_of(of_flights), count_of(of_mentions));
  const Groups flights(of_flights, count);
  const Groups mentioned(of_mentions, count);
  Matcher matcher(mentions, problem, age);
  for (std::size_t group = 0; group < count; ++group) matcher.match(flights[group], mentioned[group]);
  return std::move(matcher.result);
}

}  // namespace wakeseq
