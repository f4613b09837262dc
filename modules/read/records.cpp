module wakeseq.read;

import :formats;
import :records;
import :schema;
import :sheet;
import :values;
import wakeseq.model;
import wakeseq.std;
import wakeseq.support.arguments;
import wakeseq.support.files;
import wakeseq.support.text;

namespace wakeseq {
namespace {

/// A title row of a CSV file may begin with a bracket too, so the next character counts as well.
bool is_json(std::string_view content) {
  while (content.starts_with("//"))
    content = trimmed(content.substr(std::min(content.find('\n'), content.size())));
  if (!content.starts_with('[')) return content.starts_with('{');
  return trimmed(content.substr(1)).find_first_of("{[]\"/") == 0;
}

Sheet read_sheet(std::string_view content, const Schema& schema, Findings& findings) {
  if (is_workbook(content)) return read_workbook(content, schema, findings);
  if (trimmed(content).empty())
    findings.stop(code::file_format, 0, "",
                  say("the file is empty; begin it with a header such as {}", schema.example_header));
  if (is_json(trimmed(content))) return read_json(content, schema, findings);
  if (!schema.table.empty())
    findings.warn(code::no_effect, mention("table") + " has no effect, as a CSV file is one table");
  return read_csv(content, schema, findings);
}

bool is_heading_of(const std::string& header, const Heading& heading) {
  const std::string key = key_of(header);
  const auto has_key = [&](std::string_view keys) { return is_among(key, keys); };
  return key == heading.name || (!key.empty() && std::ranges::any_of(heading.ranks, has_key));
}

/// So that a warning can name them, and an option choose them.
void name_bare_columns(Sheet& sheet) {
  for (std::size_t column = 0; column < sheet.header.size(); ++column) {
    if (sheet.header[column].empty() && sheet.is_filled(column))
      sheet.header[column] = text::format("column {}", column + 1);
  }
}

}  // namespace

Records::Records(const Document& document, Schema given, const ReadOptions& options, const Adviser& adviser)
    : findings(document.file, options),
      schema(std::move(given)),
      sheet(read_sheet(document.text, schema, findings)) {
  // An empty JSON list has no keys to judge.
  if (sheet.rows() == 0 && sheet.header.empty()) return;
  name_bare_columns(sheet);
  tested_ = apply_filters(sheet, schema.filters, findings);
  operations_.resize(sheet.rows());
  candidates = find_columns(sheet, schema);
  for (const auto& [field, columns] : candidates) {
    const auto index = static_cast<std::size_t>(field);
    columns_.resize(std::max(columns_.size(), index + 1));
    columns_[index] = columns.front();
  }
  if (adviser)
    findings.adviser = [this, adviser](const std::vector<Fault>& faults) { return adviser(*this, faults); };
  if (!check_columns(sheet, schema, candidates, findings)) findings.throw_faults();
  tell_guesses();
}

std::optional<std::size_t> Records::column(std::size_t row, Field field) const {
  if (field != Field::earliest) return column(field);
  const bool is_landing = operations_[row] == Operation::landing;
  const std::optional<std::size_t> own =
      column(is_landing ? Field::earliest_landing : Field::earliest_takeoff);
  return own ? own : column(field);
}

std::string_view Records::header(std::size_t row, Field field) const {
  const std::optional<std::size_t> index = column(row, field);
  return index ? sheet.header[*index] : std::string_view();
}

std::string_view Records::written(std::size_t row, Field field) const {
  const std::optional<std::size_t> index = column(row, field);
  return index ? sheet.cell(row, *index) : std::string_view();
}

std::string_view Records::cell(std::size_t row, Field field) const {
  const std::string_view content = written(row, field);
  if (!content.empty() && (field == Field::id || !says_nothing(content))) return content;
  if (field == Field::earliest) {
    const bool is_landing = operations_[row] == Operation::landing;
    const auto own = schema.values.find(is_landing ? Field::earliest_landing : Field::earliest_takeoff);
    if (own != schema.values.end()) return own->second;
  }
  const auto value = schema.values.find(field);
  return value == schema.values.end() ? std::string_view() : value->second;
}

void Records::leave(Field field) { left_.insert(field); }

void Records::tell_columns() const {
  tell_unused();
  tell_idle_values();
}

void Records::tell_guesses() const {
  std::vector<std::string> guesses;
  for (const auto& [field, columns] : candidates) {
    const std::string& name = sheet.header[columns.front()];
    // Whether a column of classes counts is judged, and told, once the types are known.
    if (field == Field::wake_class || schema.mapped.contains(field) ||
        key_of(name) == simplified(name_of(field)))
      continue;
    guesses.push_back(text::format("{} as {}", in_quotes(name), name_of(field)));
  }
  if (guesses.empty()) return;
  findings.warn(code::guess,
                "taking " + text::join(guesses) +
                    (schema.is_mappable ? say("; {} takes another, and {} none",
                                              mention("map", "COLUMN=HEADER"), mention("map", "COLUMN="))
                                        : ""));
}

/// A misspelt `latest` would otherwise drop every deadline without a word.
void Records::tell_unused() const {
  constexpr std::size_t most_shown = 200;
  std::vector<std::string> unused = sheet.header;
  for (const auto& [field, columns] : candidates) {
    if (!left_.contains(field)) unused[columns.front()].clear();
  }
  for (const std::size_t index : tested_) unused[index].clear();
  for (const std::size_t index : sheet.nested) unused[index].clear();
  std::erase(unused, "");
  for (const Heading& heading : schema.headings) {
    if (heading.dormancy.empty() || schema.mapped.contains(heading.field)) continue;
    const auto found =
        std::ranges::find_if(unused, [&](const std::string& name) { return is_heading_of(name, heading); });
    if (found == unused.end()) continue;
    findings.warn(code::ignored, say("ignoring the column {}; it {} {}", in_quotes(*found), heading.dormancy,
                                     remedy("map", heading.name + "=" + *found)));
    unused.erase(found);
  }
  if (!unused.empty())
    findings.warn(code::ignored, "ignoring the columns " + quoted_list(unused, most_shown));
}

void Records::tell_idle_values() const {
  for (const auto& [field, value] : schema.values) {
    const std::string name(name_of(field));
    bool fills = false;
    for (std::size_t row = 0; row < sheet.rows() && !fills; ++row) fills = says_nothing(written(row, field));
    if (left_.contains(field)) {
      findings.warn(code::no_effect, mention("set", name) + " has no effect on times of this kind");
    } else if (!fills && sheet.rows() > 0) {
      findings.warn(code::no_effect, say("{} has no effect, as every row has a value; {} ignores the file's",
                                         mention("set", name), remedy("map", name + "=")));
    }
  }
}

Document read_document(const std::filesystem::path& path, const ReadOptions& options) {
  require_known(options.date_order, ReadOptions::DateOrder::year_first, "date_order");
  require_known(options.bare_times, ReadOptions::BareTimes::day_time, "bare_times");
  Document document{display_name(path), read_bytes(path, limits::file_bytes)};
  if (!is_workbook(document.text))
    document.text = decode_text(std::move(document.text), document.file,
                                [&](const Fault& guess) { tell(options, guess); });
  return document;
}

}  // namespace wakeseq
