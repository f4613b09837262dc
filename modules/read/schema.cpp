module wakeseq.read;

import :classes;
import :schema;
import :values;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.ranges;
import wakeseq.support.text;

namespace wakeseq {
namespace {

Heading id_heading() {
  return {Field::id,
          "id",
          {"callsign flight flightid flightno flightnr flightnumber acid arcid ident", "aircraftid name"}};
}

Heading operation_heading() {
  return {Field::operation,
          "operation",
          {"op ops operationtype movement movementtype arrdep deparr ad arrivaldeparture", "direction kind"}};
}

Heading date_heading() { return {Field::date, "date", {"flightdate dof", "fldate dateofflight"}}; }

std::vector<Heading> flight_headings(const Regime& regime, const Layout& layout) {
  // Lists that were stored before these two had a meaning may hold them as remarks.
  const std::string_view runway_dormancy =
      layout.runways.empty() ? "binds under a layout with named runways, or after" : "";
  const std::string_view actual_dormancy = "fixes each flight at the time at which it went, but only after";
  return {
      id_heading(),
      operation_heading(),
      {Field::wake_class, "class", class_headers(regime)},
      {Field::type,
       "type",
       {"aircrafttype airplanetype actype acfttype icaotype typecode atyp arctyp",
        "aircraft ac equipment model"}},
      // The ranks of these three are compared with each other: the abbreviations for estimates, schedules and
      // A-CDM's targets; then the same in words; then times at the stand.
      {Field::earliest,
       "earliest",
       {"earliesttime etaetd ready readytime release releasetime",
        "time scheduled scheduledtime estimated estimatedtime"}},
      {Field::earliest_landing,
       "earliest_landing",
       {"eta eldt", "sta", "tldt", "estimatedarrival estimatedarrivaltime",
        "schedarrtime crsarrtime scheduledarrival scheduledarrivaltime filedarrivaltime", "eibt", "sibt"}},
      {Field::earliest_takeoff,
       "earliest_takeoff",
       {"etd etot", "std", "ttot", "estimateddeparture estimateddeparturetime",
        "scheddeptime crsdeptime scheduleddeparture scheduleddeparturetime filedoffblocktime", "tobt", "eobt",
        "sobt"}},
      {Field::latest, "latest", {"latesttime deadline"}},
      {Field::target, "target", {"targettime"}},
      {Field::fixed, "fixed", {"fixedtime"}},
      {Field::ctot, "ctot", {"", "slot slottime"}},
      {Field::weight, "weight", {"lateweight delayweight"}},
      {Field::early_weight, "early_weight"},
      {Field::after, "after", {"predecessor predecessors"}},
      {Field::route, "route", {"departureroute", "sid"}},
      {Field::runway, "runway", {"", "runways rwy"}, runway_dormancy},
      {Field::actual, "actual", {"actualtime atot aldt"}, actual_dormancy},
      {Field::intersection, "intersection"},
      date_heading(),
      {Field::year, "year"},
      {Field::month, "month"},
      {Field::day, "day", {"", "dayofmonth"}}};
}

/// `given`, by field. `option` is the one that gave it, and `right_side` what that takes after the "=".
std::map<Field, std::string> by_field(const std::map<std::string, std::string>& given, const Schema& schema,
                                      const char* option, const char* right_side) {
  std::map<Field, std::string> fields;
  for (const auto& [name, word] : given) {
    const std::optional<Field> field = schema.field_named(name);
    if (!field) {
      const auto names = schema.headings | ranges::views::transform(&Heading::name) | ranges::to_vector;
      fail(code::unknown_name, {.option = option},
           "{} is no column of ours; write COLUMN={}, with COLUMN one of {}", in_quotes(name), right_side,
           text::join(names));
    }
    if (!fields.emplace(*field, trimmed(word)).second)
      fail(code::contradiction, {.option = option}, in_quotes(name) + " is given twice; keep one");
  }
  return fields;
}

void add_attributes(const Regime& regime, Schema& schema) {
  auto next = static_cast<int>(Field::first_attribute);
  for (const Interval& interval : regime.definition().intervals) {
    if (!schema.field_named(interval.column))
      schema.headings.push_back({static_cast<Field>(next++), interval.column});
  }
}

/// A bad value would otherwise be blamed on every row of the file.
void check_values(const Schema& schema) {
  for (const auto& [field, value] : schema.values) {
    try {
      if (value.empty())
        refuse(say("{} has no value; give one after the '='", schema.name_of(field)), code::missing_value);
      if (field == Field::operation) parse_operation(value);
      if (field == Field::weight || field == Field::early_weight) parse_number(value);
    } catch (const Error& error) {
      throw Error(moved_to({.option = "set"}, error.faults().front()));
    }
  }
}

}  // namespace

std::string_view Schema::name_of(Field field) const {
  const auto heading = std::ranges::find(headings, field, &Heading::field);
  return heading == headings.end() ? std::string_view() : heading->name;
}

std::optional<Field> Schema::field_named(std::string_view name) const {
  const auto heading =
      std::ranges::find(headings, simplified(name), [](const Heading& one) { return simplified(one.name); });
  return heading == headings.end() ? std::nullopt : std::optional(heading->field);
}

Schema flight_schema(const Regime& regime, const ReadOptions& options) {
  Schema schema{.list_name = "flights",
                .example_header = "id,operation,type,earliest",
                .headings = flight_headings(regime, layout_named(regime, options.layout)),
                .required = {{Field::operation}, {Field::earliest}},
                .fields_of_a_sure_header = 5,
                .is_mappable = true,
                .filters = options.filters,
                .table = options.table};
  if (options.unknown_type.empty())
    schema.required.insert(schema.required.begin() + 1, {Field::wake_class, Field::type});
  add_attributes(regime, schema);
  schema.mapped = by_field(options.columns, schema, "map", "HEADER");
  schema.values = by_field(options.values, schema, "set", "VALUE");
  check_values(schema);
  return schema;
}

Schema schedule_schema() {
  return {.list_name = "schedule",
          .example_header = "id,time",
          .headings = {id_heading(),
                       operation_heading(),
                       {Field::time, "time", {"", "runwaytime scheduled scheduledtime sta std tldt ttot"}},
                       {Field::clock, "clock"},
                       {Field::row, "row"},
                       {Field::runway, "runway", {"rwy"}},
                       {Field::runway_name, "runway_name"},
                       {Field::earliest, "earliest"},
                       date_heading()},
          .required = {{Field::id}, {Field::time, Field::clock}},
          .fields_of_a_sure_header = 3};
}

}  // namespace wakeseq
