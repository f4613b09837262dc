module;
#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

module wakeseq.read;

import :airland;
import :calendar;
import :sheet;
import :values;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.support.text;

namespace wakeseq {
namespace {

using IdCounts = std::unordered_map<std::string_view, std::size_t>;

std::string parse_name(std::string_view word) {
  if (word.size() > limits::name_bytes) {
    refuse(text::format("{} is longer than the limit of {} bytes; shorten it", in_quotes(word),
                        limits::name_bytes));
  }
  return std::string(word);
}

std::vector<std::string_view> split(std::string_view rest, std::string_view marks) {
  std::vector<std::string_view> parts;
  while (!rest.empty()) {
    const std::string_view part = rest.substr(0, rest.find_first_of(marks));
    if (!trimmed(part).empty()) parts.push_back(trimmed(part));
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
  }
  return parts;
}

/// An id may hold a space or a comma itself, so text is divided only where it is no id.
std::vector<std::string> parse_ids(std::string_view word, const IdCounts& ids) {
  if (ids.contains(word)) return {std::string(word)};
  if (word.starts_with('[') && word.ends_with(']')) word = word.substr(1, word.size() - 2);
  std::vector<std::string> named;
  const auto divide = [&](std::string_view part, std::string_view marks) {
    return ids.contains(part) ? std::vector{part} : split(part, marks);
  };
  for (const std::string_view item : divide(word, ";\n")) {
    for (const std::string_view part : divide(item, ",|")) {
      for (const std::string_view id : divide(part, " \t")) named.push_back(parse_name(id));
    }
  }
  return named;
}

/// Reads all of a row but its times.
class RowReader {
 public:
  RowReader(Records& records, const Regime& regime) : records_(records), regime_(regime) {
    for (std::size_t row = 0; row < records.sheet.rows(); ++row) ++ids_[records.cell(row, Field::id)];
  }

  Flight read(std::size_t row) {
    Flight flight;
    const auto name = [](std::string& into) {
      return [&into](std::string_view word) { into = parse_name(word); };
    };
    const auto weight = [this](double& into) {
      return [this, &into](std::string_view word) {
        refuse_grouping(word, records_.sheet.point_may_group);
        into = parse_number(word);
      };
    };
    records_.require(row, Field::id, name(flight.id));
    if (!records_.require(row, Field::operation,
                          [&](std::string_view word) { flight.operation = parse_operation(word); })) {
      flight.operation = regime_.rules(Operation::landing).standard ? Operation::landing : Operation::takeoff;
    }
    records_.read(row, Field::wake_class, name(flight.wake_class));
    records_.read(row, Field::type,
                  [&](std::string_view word) { flight.type = designator(word, flight.operation); });
    records_.read(row, Field::weight, weight(flight.weight));
    records_.read(row, Field::early_weight, weight(flight.early_weight));
    records_.read(row, Field::route, name(flight.route));
    records_.read(row, Field::after, [&](std::string_view word) { flight.after = parse_ids(word, ids_); });
    return flight;
  }

  void warn_of_repeats() const {
    constexpr std::size_t most_shown = 5;
    std::set<std::string_view> repeated;
    for (const auto& [id, count] : ids_) {
      if (count > 1 && !id.empty()) repeated.insert(id);
    }
    std::vector<std::string> shown;
    for (const std::string_view id : repeated) {
      if (shown.size() < most_shown) shown.push_back(in_quotes(id));
    }
    if (repeated.size() > most_shown)
      shown.push_back(text::format("and {} more", repeated.size() - most_shown));
    if (!shown.empty())
      records_.findings.warn(
          0, text::format("repeated ids: {}; all are kept, and told apart by row", text::join(shown)));
  }

 private:
  const std::string& designator(std::string_view type, Operation operation) {
    std::string& known = designators_[{type, operation}];
    if (known.empty()) known = designator_of(parse_name(type), operation, regime_);
    return known;
  }

  Records& records_;
  const Regime& regime_;
  IdCounts ids_;
  std::map<std::pair<std::string_view, Operation>, std::string> designators_;
};

/// Adds what the regime has against single flights. Faults of the problem as a whole wait for its options.
void validate(const FlightList& list, Findings& findings) {
  std::vector<Fault> faults;
  try {
    const Traffic traffic(list.problem, list.regime);
  } catch (const Error& error) {
    faults = locate(error.faults(), list);
  }
  for (Fault& fault : faults) {
    if (fault.flight) findings.fault(fault.line, fault.field, std::move(fault.message));
  }
  findings.throw_faults();
}

void open_windows(Problem& problem, Seconds window) {
  if (window < 0 || window > limits::time) {
    throw Error(Fault{.field = "window",
                      .message = text::format("{} s is out of range; give 0 to {}", window, limits::time)});
  }
  for (Flight& flight : problem.flights) {
    if (!flight.latest && !flight.fixed && !flight.ctot)
      flight.latest = std::min(flight.earliest + window, limits::time);
  }
}

void warn_of_idle_routes(const FlightList& list, const Findings& findings) {
  const auto has_route = [](const Flight& flight) {
    return flight.operation == Operation::takeoff && !flight.route.empty();
  };
  if (!list.regime.routes().empty() || std::ranges::none_of(list.problem.flights, has_route)) return;
  findings.warn(
      0,
      text::format(
          "the routes have no effect, as regime '{}' has no route intervals; add [routes] to a regime file",
          list.regime.definition().name));
}

}  // namespace

FlightList parse_flights(const Document& document, const Regime& regime, const ReadOptions& options) {
  if (is_airland(document.text)) {
    FlightList list = parse_airland(document, options);
    Findings findings(document.file, options);
    validate(list, findings);
    return list;
  }
  Records records(document, flight_schema(options.columns), options);
  FlightList list{.regime = regime, .file = document.file};
  RowReader reader(records, regime);
  list.problem.flights.reserve(records.sheet.rows());
  for (std::size_t row = 0; row < records.sheet.rows(); ++row) {
    list.problem.flights.push_back(reader.read(row));
    list.lines.push_back(records.sheet.line(row));
  }
  read_times(records, options, list.problem);
  if (options.window) open_windows(list.problem, *options.window);
  validate(list, records.findings);
  reader.warn_of_repeats();
  warn_of_idle_routes(list, records.findings);
  return list;
}

FlightList read_flights(const std::filesystem::path& path, const Regime& regime, const ReadOptions& options) {
  return parse_flights(read_document(path, options), regime, options);
}

std::vector<Fault> locate(std::vector<Fault> faults, const FlightList& list) {
  for (Fault& fault : faults) {
    if (!fault.file.empty() || !fault.flight || *fault.flight >= list.lines.size()) continue;
    fault.file = list.file;
    fault.line = list.lines[*fault.flight];
  }
  return faults;
}

}  // namespace wakeseq
