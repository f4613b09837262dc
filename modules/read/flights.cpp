module wakeseq.read;

import :advice;
import :airland;
import :airport;
import :calendar;
import :classes;
import :names;
import :records;
import :schema;
import :sheet;
import :values;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

/// An id may hold a space or a comma itself, so text is divided only where it is no id.
std::vector<std::string> parse_ids(std::string_view word, const NameNumbers& ids) {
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

/// Reads all of a row but its aircraft and its times.
class RowReader {
 public:
  RowReader(Records& records, const Regime& regime)
      : records_(records), regime_(regime), ids_(records.sheet.rows()) {
    for (std::size_t distinct = 0, row = 0; row < records.sheet.rows(); ++row) {
      const std::string_view id = records.cell(row, Field::id);
      if (ids_.add(id) == distinct) {
        ++distinct;
      } else if (!id.empty()) {
        repeated_.insert(id);
      }
    }
  }

  Flight read(std::size_t row) {
    Flight flight;
    const auto weight = [this](double& into) {
      return [this, &into](std::string_view word) {
        refuse_grouping(word, records_.sheet.point_may_group);
        into = parse_number(word);
      };
    };
    if (records_.has(Field::id)) {
      records_.require(row, Field::id, [&](std::string_view word) { flight.id = parse_name(word); });
    } else {
      flight.id = std::to_string(records_.sheet.number(row));
    }
    flight.operation = read_operation(row);
    records_.set_operation(row, flight.operation);
    records_.read(row, Field::weight, weight(flight.weight));
    records_.read(row, Field::early_weight, weight(flight.early_weight));
    flight.route = read_route(row);
    if (const std::string_view word = records_.written(row, Field::after);
        !word.empty() && ids_.contains(word)) {
      flight.after = {std::string(word)};  // Even if it is "NA".
    } else {
      records_.read(row, Field::after,
                    [&](std::string_view words) { flight.after = parse_ids(words, ids_); });
    }
    return flight;
  }

  void warn_of_repeats() const {
    constexpr std::size_t most_shown = 5;
    if (repeated_.empty()) return;
    records_.findings.warn(code::doubtful,
                           say("repeated ids: {}; all are kept, and told apart by row",
                               quoted_list({repeated_.begin(), repeated_.end()}, most_shown)));
  }

 private:
  Operation read_operation(std::size_t row) {
    if (!records_.has(Field::operation))
      return records_.cell(row, Field::earliest_landing).empty() ? Operation::takeoff : Operation::landing;
    // After a fault, one that the regime covers causes no second.
    Operation operation =
        regime_.rules(Operation::landing).standard ? Operation::landing : Operation::takeoff;
    records_.require(row, Field::operation,
                     [&](std::string_view word) { operation = parse_operation(word); });
    return operation;
  }

  std::string read_route(std::size_t row) {
    const std::string_view written = records_.written(row, Field::route);
    if (std::ranges::count(regime_.routes(), written) > 0)
      return std::string(written);  // Even if it is "NA".
    const std::string_view route = records_.cell(row, Field::route);
    if (route.size() <= limits::name_bytes) return std::string(route);
    records_.fault(code::too_large, row, Field::route,
                   say("{} is too long for the name of a route; if it is a filed flight plan's, ignore the "
                       "column with {}",
                       in_quotes(route), remedy("map", "route=")));
    return "";
  }

  Records& records_;
  const Regime& regime_;
  NameNumbers ids_;
  std::set<std::string_view> repeated_;
};

/// The faults of the rules speak of a regime file; someone who reads a list has an option too.
Message option_advice(const Fault& fault, const Flight& flight) {
  const Message option = mention("unknown_type", "CLASS");
  if (fault.field == "class" && flight.wake_class.empty()) return ". For all such flights, pass " + option;
  if (fault.field != "type" || flight.type.empty() || !flight.wake_class.empty()) return "";
  const std::vector<std::string_view> members = iata_members(flight.type);
  const std::string family =
      members.size() > 1 ? text::format(". As a family it covers {} to {}, which the regime tells apart",
                                        members.front(), members.back())
                         : "";
  return family + ". For all such types, pass " + option;
}

/// Adds what the regime has against single flights. Faults of the problem as a whole wait for its options.
void validate(const FlightList& list, Findings& findings) {
  std::vector<Fault> faults;
  try {
    const Traffic traffic(list.problem, list.regime);
  } catch (const Error& error) {
    faults = locate(error.faults(), list);
  }
  // Runways that have only numbers cannot be judged before their count is known.
  const bool are_runways_known = !layout_named(list.regime, list.problem.layout).runways.empty();
  for (const Fault& fault : faults) {
    if (fault.flight && (are_runways_known || fault.field != "runway"))
      findings.add(moved_to({.line = fault.line, .field = fault.field}, fault,
                            option_advice(fault, list.problem.flights[*fault.flight])));
  }
  findings.throw_faults();
}

void open_windows(Problem& problem, Seconds window, const Findings& findings) {
  if (window < 0 || window > limits::time) {
    fail(code::out_of_range, {.option = "window"}, "{} s is out of range; give 0 to {}", window,
         limits::time);
  }
  const auto is_open = [](const Flight& flight) { return !flight.latest && !flight.fixed && !flight.ctot; };
  if (!problem.flights.empty() && std::ranges::none_of(problem.flights, is_open))
    findings.warn(code::no_effect,
                  mention("window") + " has no effect, as every flight has a latest, fixed or ctot");
  for (Flight& flight : problem.flights) {
    if (is_open(flight)) flight.latest = std::min(flight.earliest + window, limits::time);
  }
}

}  // namespace

FlightList parse_flights(const Document& document, const Regime& regime, const ReadOptions& options) {
  if (is_airland(document.text)) {
    FlightList list = parse_airland(document, options);
    Findings findings(document.file, options);
    validate(list, findings);
    return list;
  }
  Records records(document, flight_schema(regime, options), options,
                  [&](const Records& read, const std::vector<Fault>& faults) {
                    return advise(read, faults, regime, options);
                  });
  FlightList list{.regime = regime, .file = document.file};
  list.problem.layout = options.layout;
  RowReader reader(records, regime);
  list.problem.flights.reserve(records.sheet.rows());
  list.lines.reserve(records.sheet.rows());
  for (std::size_t row = 0; row < records.sheet.rows(); ++row) {
    list.problem.flights.push_back(reader.read(row));
    list.lines.push_back(records.sheet.line(row));
  }
  read_classes(records, regime, options, list.problem.flights);
  read_airport_columns(records, regime, list.problem.flights);
  read_times(records, options, list.problem);
  if (options.window) open_windows(list.problem, *options.window, records.findings);
  records.tell_columns();
  validate(list, records.findings);
  reader.warn_of_repeats();
  warn_of_idle_rules(records, list);
  warn_of_doubtful_rows(records, list.problem.flights);
  return list;
}

FlightList read_flights(const std::filesystem::path& path, const Regime& regime, const ReadOptions& options) {
  return parse_flights(read_document(path, options), regime, options);
}

std::vector<Fault> idle_columns(const Problem& problem) {
  const auto any = [&](const auto& holds) { return std::ranges::any_of(problem.flights, holds); };
  std::vector<Fault> told;
  const auto add = [&](const Message& message) { told.push_back(fault_at(code::no_effect, {}, message)); };
  const Message others = remedy("objective", "delay") + " and " + or_value("objective", "cost") + " do";
  if (problem.objective != Objective::cost &&
      any([](const Flight& flight) { return flight.early_weight > 0; }))
    add("early_weight counts only under " + remedy("objective", "cost"));
  if (problem.objective != Objective::makespan) return told;
  if (any([](const Flight& flight) { return flight.weight != 1; }))
    add("the makespan takes no account of weight; " + others);
  if (!problem.max_delay && any([](const Flight& flight) { return target_of(flight) != flight.earliest; }))
    add("the makespan takes no account of target; " + others);
  return told;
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
