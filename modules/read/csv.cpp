module wakeseq.read;

import :formats;
import :schema;
import :sheet;
import :values;
import wakeseq.model;
import wakeseq.std;
import wakeseq.support.text;
import wakeseq.support.words;

namespace wakeseq {
namespace {

constexpr auto npos = std::string_view::npos;

struct CsvRow {
  std::vector<std::string_view> cells;  ///< Into the file, or into `unquoted`.
  std::deque<std::string> unquoted;

  [[nodiscard]] std::vector<std::string> copies() const { return {cells.begin(), cells.end()}; }
};

/// Splits text into rows of trimmed cells, by RFC 4180 with blanks allowed around quotes.
struct Splitter {
  std::string_view rest;
  std::size_t line = 1;
  char separator = ',';

  /// Reads one row. Returns what is wrong with it, if anything, and then stays where it was.
  std::optional<std::string> next(CsvRow& read) {
    std::vector<std::string_view>& cells = read.cells;
    cells.clear();
    read.unquoted.clear();
    // No search goes beyond the longest row, so that an open quote cannot make reading quadratic.
    std::string_view row = rest.substr(0, limits::row_bytes + 1);
    const std::size_t available = row.size();
    for (bool has_more = true; has_more;) {
      if (!take_cell(row, read))
        return "a quote is not closed where its cell ends; close it, and write a quote inside a cell as \"\"";
      has_more = row.starts_with(separator);
      if (!row.empty()) row.remove_prefix(1);
    }
    const std::size_t length = available - row.size();
    if (length > limits::row_bytes)
      return text::format("the row is longer than the limit of {} bytes; check that this is a CSV file",
                          limits::row_bytes);
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    if (cells.size() > limits::columns)
      return text::format("more than the limit of {} columns; remove some", limits::columns);
    line += std::count(rest.begin(), rest.begin() + static_cast<std::ptrdiff_t>(length), '\n');
    rest.remove_prefix(length);
    return {};
  }

  std::string_view take_line() {
    const std::string_view taken = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(taken.size() + 1, rest.size()));
    ++line;
    return taken;
  }

 private:
  std::string_view take_plain(std::string_view& row) const {
    const auto* const end =
        std::find_if(row.begin(), row.end(), [&](char c) { return c == separator || c == '\n'; });
    const std::string_view plain(row.begin(), end);
    row.remove_prefix(plain.size());
    return plain;
  }

  bool take_cell(std::string_view& row, CsvRow& read) const {
    const auto add = [&](std::string_view cell) { read.cells.push_back(unguard_formula(trimmed(cell))); };
    const auto is_blank = [&](char c) { return c == ' ' || (c == '\t' && separator != '\t'); };
    const auto* const start = std::ranges::find_if_not(row, is_blank);
    if (start == row.end() || *start != '"') {
      add(take_plain(row));
      return true;
    }
    std::string& cell = read.unquoted.emplace_back();
    row.remove_prefix(start - row.begin());
    while (row.starts_with('"')) {
      const std::size_t close = row.find('"', 1);
      if (close == npos) return false;
      cell.append(row.substr(1, close - 1));
      row.remove_prefix(close + 1);
      if (row.starts_with('"')) cell.push_back('"');
    }
    add(cell);
    return trimmed(take_plain(row)).empty();
  }
};

/// The separator that a first line such as `sep=;` declares.
std::optional<char> declared_separator(std::string_view line) {
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || text::lower(line.substr(0, 4)) != "sep=") return {};
  return line[4];
}

/// How much a row looks like the header.
struct Likeness {
  /// One field alone may be chance, in a title or among the flights, and counts as none.
  std::size_t fields = 0;
  std::size_t words = 0;  ///< Its cells, if they could all be names.
  bool has_field = false;
  auto operator<=>(const Likeness&) const = default;
};

Likeness likeness_of(const std::vector<std::string>& cells, const Schema& schema) {
  const std::size_t fields = count_fields(cells, schema);
  if (fields > 1) return {.fields = fields};
  const auto is_value = [](const std::string& cell) { return !cell.empty() && is_digit(cell.front()); };
  const auto words = static_cast<std::size_t>(
      std::ranges::count_if(cells, [](const std::string& cell) { return !cell.empty(); }));
  return {.words = words > 1 && std::ranges::none_of(cells, is_value) ? words : 0, .has_field = fields == 1};
}

struct Header {
  std::optional<Splitter> start;
  Likeness likeness;
  std::optional<std::string> first_trouble;
};

/// The header is the row near the top that names the most fields, with whichever separator makes it do so.
Header find_header(std::string_view content, const Schema& schema) {
  Splitter start{content};
  std::string separators = ",;\t|";
  if (const std::optional<char> declared = declared_separator(Splitter(start).take_line())) {
    separators = *declared;
    start.take_line();
  }
  Header best;
  CsvRow row;
  for (; !start.rest.empty() && start.line <= limits::lines_above_header + 1; start.take_line()) {
    for (const char separator : separators) {
      start.separator = separator;
      const std::optional<std::string> trouble = Splitter(start).next(row);
      if (start.line == 1 && separator == separators.front()) best.first_trouble = trouble;
      const Likeness likeness = trouble ? Likeness{} : likeness_of(row.copies(), schema);
      if (likeness <= best.likeness) continue;
      best.start = start;
      best.likeness = likeness;
    }
    if (best.likeness.fields >= schema.fields_of_a_sure_header) break;
  }
  return best;
}

Splitter require_header(std::string_view content, const Schema& schema, Findings& findings) {
  const Header header = find_header(content, schema);
  if (header.start) return *header.start;
  findings.stop(
      code::file_format, 1, "",
      header.first_trouble
          ? *header.first_trouble
          : say("found no header; begin the table with one such as {}{}", schema.example_header,
                schema.is_mappable ? ", or name your columns with " + mention("map", "COLUMN=HEADER") : ""));
}

bool is_remark(std::span<const std::string_view> cells) {
  return cells.size() == 1 && (cells[0].starts_with('#') || cells[0].starts_with("```"));
}

}  // namespace

std::size_t fields_in_header(std::string_view content, const Schema& schema) {
  return find_header(content, schema).likeness.fields;
}

Sheet read_csv(std::string_view content, const Schema& schema, Findings& findings, Overhang overhang) {
  Splitter splitter = require_header(content, schema, findings);
  Sheet sheet;
  sheet.header_line = splitter.line;
  sheet.point_may_group = splitter.separator == ';';
  CsvRow row;
  splitter.next(row);
  sheet.header = row.copies();
  sheet.reserve(std::ranges::count(splitter.rest, '\n') + 1, splitter.rest.size());
  const std::vector<std::string> header = sheet.header;
  if (sheet.header_line > 2)
    findings.warn(code::guess, "taking this line as the header, and ignoring those above it",
                  sheet.header_line);
  const std::vector<std::string_view>& cells = row.cells;
  while (!splitter.rest.empty()) {
    const std::size_t line = splitter.line;
    if (std::optional<std::string> trouble = splitter.next(row))
      findings.stop(code::file_format, line, "", std::move(*trouble));
    // Exports that were joined repeat their header.
    if (cells.empty() || is_remark(cells) || std::ranges::equal(cells, header)) continue;
    if (overhang == Overhang::notes) sheet.header.resize(std::max(sheet.header.size(), cells.size()));
    if (cells.size() > sheet.header.size()) {
      findings.fault(code::file_format, line, "",
                     say("{} cells under {} headers; name every column, and put quotes around a cell that "
                         "holds the separator",
                         cells.size(), sheet.header.size()));
      continue;
    }
    sheet.add_row(line, findings);
    for (std::size_t column = 0; column < cells.size(); ++column) sheet.add_cell(column, cells[column]);
  }
  return sheet;
}

}  // namespace wakeseq
