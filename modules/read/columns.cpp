// Which column of a file holds which field.
module;
#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/transform.hpp>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

module wakeseq.read;

import :sheet;
import :values;
import wakeseq.model;
import wakeseq.support.text;

namespace wakeseq {
namespace {

using Columns = std::map<Field, std::size_t>;

constexpr Heading id_heading{
    Field::id, "callsign flight flightid flightno flightnr flightnumber acid arcid ident", "aircraftid name"};
constexpr Heading operation_heading{
    Field::operation, "op ops operationtype movement movementtype arrdep deparr ad arrivaldeparture",
    "direction kind"};
constexpr Heading date_heading{Field::date, "flightdate dof"};

constexpr std::array flight_headings{
    id_heading,
    operation_heading,
    Heading{Field::wake_class, "wake wakeclass wakecat wakecategory wtc recat", "cat category"},
    Heading{Field::type, "aircrafttype airplanetype actype acfttype icaotype typecode atyp arctyp",
            "aircraft ac equipment model"},
    Heading{Field::earliest, "earliesttime eta etd etaetd eldt etot ready readytime release releasetime",
            "time sta std scheduled scheduledtime estimated estimatedtime"},
    Heading{Field::latest, "latesttime deadline"},
    Heading{Field::target, "targettime"},
    Heading{Field::fixed, "fixedtime"},
    Heading{Field::ctot, "", "slot slottime"},
    Heading{Field::weight, "lateweight delayweight"},
    Heading{Field::early_weight},
    Heading{Field::after, "predecessor predecessors"},
    Heading{Field::route, "departureroute", "sid"},
    date_heading};

constexpr std::array schedule_headings{
    id_heading,
    operation_heading,
    Heading{Field::time, "", "runwaytime scheduled scheduledtime sta std tldt ttot"},
    Heading{Field::clock},
    Heading{Field::row},
    Heading{Field::runway, "rwy"},
    Heading{Field::earliest},
    date_heading};

/// "ETA (UTC)" is "eta". Any other unit, as in "weight (kg)", would change the meaning, and so stays.
std::string key_of(std::string_view header) {
  const std::size_t last_word = header.find_last_of("([ _");
  const bool has_note =
      last_word != std::string_view::npos && last_word > 0 &&
      is_among(simplified(header.substr(last_word)), "utc z local lt s sec seconds hhmm hhmmss icao iata");
  return simplified(has_note ? header.substr(0, last_word) : header);
}

bool is_own_name(const std::string& key, Field field) { return key == simplified(name_of(field)); }

class Chooser {
 public:
  Chooser(std::span<const std::string> header, const Schema& schema)
      : header_(header),
        schema_(schema),
        keys_(header | ranges::views::transform(key_of) | ranges::to_vector) {
    for (const auto& [field, name] : schema.mapped) {
      for (const std::size_t column : named(name)) reserved_.insert(column);
    }
  }

  /// The columns that could hold a field.
  [[nodiscard]] std::vector<std::size_t> candidates(const Heading& heading) const {
    if (const auto mapped = schema_.mapped.find(heading.field); mapped != schema_.mapped.end())
      return named(mapped->second);
    const auto likely = unreserved([&](const std::string& key) {
      return is_own_name(key, heading.field) || is_among(key, heading.synonyms);
    });
    return likely.empty()
               ? unreserved([&](const std::string& key) { return is_among(key, heading.last_resorts); })
               : likely;
  }

 private:
  [[nodiscard]] std::vector<std::size_t> named(const std::string& name) const {
    std::vector<std::size_t> exact;
    std::vector<std::size_t> loose;
    const std::string key = simplified(name);
    for (std::size_t column = 0; column < header_.size() && !name.empty(); ++column) {
      if (header_[column] == name) exact.push_back(column);
      if (!key.empty() && simplified(header_[column]) == key) loose.push_back(column);
    }
    return exact.empty() ? loose : exact;
  }

  [[nodiscard]] std::vector<std::size_t> unreserved(const auto& fits) const {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < keys_.size(); ++column) {
      if (!keys_[column].empty() && !reserved_.contains(column) && fits(keys_[column]))
        found.push_back(column);
    }
    return found;
  }

  std::span<const std::string> header_;
  const Schema& schema_;
  std::vector<std::string> keys_;
  std::set<std::size_t> reserved_;  // Taken by a mapping, so no candidate for another field.
};

std::string list_of(std::vector<std::string> headers, std::string_view separator = ", ") {
  constexpr std::size_t most_shown = 20;
  std::erase(headers, "");
  const bool is_cut = headers.size() > most_shown;
  if (is_cut) headers.resize(most_shown);
  for (std::string& header : headers) header = in_quotes(header);
  return text::join(headers, separator) + (is_cut ? ", ..." : "");
}

std::string doubt(const Sheet& sheet, const Schema& schema, Field field,
                  const std::vector<std::size_t>& columns) {
  const auto headers =
      columns | ranges::views::transform([&](std::size_t i) { return sheet.header[i]; }) | ranges::to_vector;
  const bool can_choose = schema.is_mappable && headers[0] != headers[1];
  return text::format("the columns {} could each be it; {}", list_of(headers, " and "),
                      can_choose ? text::format("choose one with --map {}=HEADER", name_of(field))
                                 : "rename or remove all but one");
}

std::string absence(const Sheet& sheet, const Schema& schema, const std::vector<Field>& group) {
  const std::string_view name = name_of(group.back());
  return text::format("no such column among {}; add one{}", list_of(sheet.header),
                      schema.is_mappable ? text::format(", or name it with --map {}=HEADER", name) : "");
}

std::vector<std::string> names_of(std::span<const Field> fields) {
  return fields | ranges::views::transform([](Field field) { return std::string(name_of(field)); }) |
         ranges::to_vector;
}

void tell_guesses(const Sheet& sheet, const Schema& schema, const Columns& columns,
                  const Findings& findings) {
  std::vector<std::string> guesses;
  for (const auto& [field, column] : columns) {
    const std::string& header = sheet.header[column];
    if (schema.mapped.contains(field) || is_own_name(key_of(header), field)) continue;
    guesses.push_back(text::format("{} as {}", in_quotes(header), name_of(field)));
  }
  if (guesses.empty()) return;
  findings.warn(
      0,
      text::format("taking {}{}", text::join(guesses),
                   schema.is_mappable ? "; --map COLUMN=HEADER takes another, and --map COLUMN= none" : ""));
}

/// A misspelt `latest` would otherwise drop every deadline without a word.
void tell_unused(const Sheet& sheet, const Columns& columns, const Findings& findings) {
  std::vector<std::string> unused = sheet.header;
  for (const auto& [field, column] : columns) unused[column].clear();
  const std::string names = list_of(std::move(unused));
  if (!names.empty()) findings.warn(0, "ignoring the columns " + names);
}

}  // namespace

std::string_view name_of(Field field) {
  constexpr std::array names{"id",     "operation", "class", "type",   "earliest",     "latest",
                             "target", "fixed",     "ctot",  "weight", "early_weight", "after",
                             "route",  "date",      "row",   "runway", "time",         "clock"};
  return names.at(static_cast<std::size_t>(field));
}

Schema flight_schema(const std::map<std::string, std::string>& columns) {
  Schema schema{
      .list_name = "flights",
      .example_header = "id,operation,type,earliest",
      .headings = flight_headings,
      .required = {{Field::id}, {Field::operation}, {Field::wake_class, Field::type}, {Field::earliest}},
      .is_mappable = true};
  const auto fields = flight_headings | ranges::views::transform(&Heading::field) | ranges::to_vector;
  for (const auto& [name, header] : columns) {
    const auto field =
        std::ranges::find_if(fields, [&](Field f) { return is_own_name(simplified(name), f); });
    if (field == fields.end()) {
      throw Error(
          Fault{.field = "--map",
                .message = text::format("{} is no column of ours; write COLUMN=HEADER, with COLUMN one of {}",
                                        in_quotes(name), text::join(names_of(fields)))});
    }
    schema.mapped[*field] = trimmed(header);
  }
  return schema;
}

Schema schedule_schema() {
  return {.list_name = "schedule",
          .example_header = "id,time",
          .headings = schedule_headings,
          .required = {{Field::id}, {Field::time, Field::clock}}};
}

std::size_t count_fields(std::span<const std::string> row, const Schema& schema) {
  const Chooser chooser(row, schema);
  return std::ranges::count_if(schema.headings,
                               [&](const Heading& heading) { return !chooser.candidates(heading).empty(); });
}

Columns choose_columns(const Sheet& sheet, const Schema& schema, Findings& findings) {
  const Chooser chooser(sheet.header, schema);
  Columns columns;
  std::set<Field> faulty;
  const auto fault = [&](Field field, std::string_view name, std::string message) {
    if (faulty.insert(field).second) findings.fault(sheet.header_line, name, std::move(message));
  };
  for (const Heading& heading : schema.headings) {
    const Field field = heading.field;
    const std::vector<std::size_t> found = chooser.candidates(heading);
    const auto mapped = schema.mapped.find(field);
    if (found.size() > 1) fault(field, name_of(field), doubt(sheet, schema, field, found));
    if (!found.empty()) {
      columns[field] = found.front();
    } else if (mapped != schema.mapped.end() && !mapped->second.empty()) {
      fault(field, name_of(field),
            text::format("--map names {}, which is not among {}; correct it", in_quotes(mapped->second),
                         list_of(sheet.header)));
    }
  }
  for (const std::vector<Field>& group : schema.required) {
    if (std::ranges::any_of(group, [&](Field field) { return columns.contains(field); })) continue;
    fault(group.back(), text::join(names_of(group), " or "), absence(sheet, schema, group));
  }
  if (!faulty.empty()) findings.throw_faults();
  tell_guesses(sheet, schema, columns, findings);
  if (schema.is_mappable) tell_unused(sheet, columns, findings);
  return columns;
}

}  // namespace wakeseq
