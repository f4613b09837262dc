// The filters say which rows of a file are flights of the problem.
module wakeseq.read;

import :records;
import :schema;
import :sheet;
import :values;
import wakeseq.model;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

using Filter = ReadOptions::Filter;

bool is_equal(std::string_view cell, std::string_view value) {
  if (value.empty()) return says_nothing(cell);
  if (text::lower(cell) == text::lower(value)) return true;
  // Flight 4E2 is not flight 400, so only plain decimals count as numbers.
  const auto as_decimal = [](std::string_view word) {
    return word.find_first_of("eE") == std::string_view::npos ? as_number(word) : std::nullopt;
  };
  return as_decimal(value) && as_decimal(value) == as_decimal(cell);
}

std::size_t column_of(const Filter& filter, const Sheet& sheet, Findings& findings) {
  const std::string name(trimmed(filter.header));
  const std::vector<std::size_t> columns = columns_named(sheet.header, name);
  if (columns.size() == 1) return columns.front();
  if (columns.size() > 1)
    findings.stop_at_option(code::ambiguous_column, sheet.header_line, "where",
                            in_quotes(name) + " heads several columns; rename all but one");
  const std::string near = text::near_matches(name, sheet.header);
  findings.stop_at_option(
      code::unknown_name, sheet.header_line, "where",
      say("{} is not among {}; correct it{}", in_quotes(name), quoted_list(sheet.header, most_names_shown),
          near.empty() ? "" : " (near: " + near + ")"));
}

std::string values_in(const Sheet& sheet, std::size_t column) {
  std::set<std::string> values;
  for (std::size_t row = 0; row < sheet.rows(); ++row) values.emplace(sheet.cell(row, column));
  return quoted_list({values.begin(), values.end()}, most_names_shown);
}

}  // namespace

std::set<std::size_t> apply_filters(Sheet& sheet, const std::vector<Filter>& filters, Findings& findings) {
  const std::size_t all_rows = sheet.rows();
  std::set<std::size_t> tested;
  for (const Filter& filter : filters) {
    const std::size_t column = column_of(filter, sheet, findings);
    tested.insert(column);
    const auto passes = [&](std::size_t row) {
      return is_equal(sheet.cell(row, column), trimmed(filter.value)) != filter.is_negated;
    };
    std::size_t first = 0;
    while (first < sheet.rows() && !passes(first)) ++first;
    // A slip in the value would otherwise give an empty schedule, and call it optimal.
    if (first == sheet.rows() && first > 0) {
      findings.stop_at_option(code::contradiction, 0, "where",
                              say("no row is left with {}{}={}; the column holds {}", filter.header,
                                  filter.is_negated ? "!" : "", filter.value, values_in(sheet, column)));
    }
    sheet.keep_rows(passes);
  }
  if (!filters.empty())
    findings.warn(code::ignored, say("{} keeps {} of {} rows", mention("where"), sheet.rows(), all_rows));
  return tested;
}

}  // namespace wakeseq
