// CSV and JSON become the same grid of text, so that columns and values are understood in one place.
module;
#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

module wakeseq.read:sheet;

import :input;
import wakeseq.model;

namespace wakeseq {

/// Collects the mistakes of one file, so that they are reported together, and passes on its warnings.
class Findings {
 public:
  Findings(std::string file, const ReadOptions& options) : file_(std::move(file)), options_(options) {}

  /// Throws what it has once there are too many.
  void fault(std::size_t line, std::string_view field, std::string message);
  [[noreturn]] void stop(std::size_t line, std::string_view field, std::string message);
  void throw_faults();
  void warn(std::size_t line, const std::string& message) const;

  /// Runs `read`, and records the `Error` that it may throw against the given place. True if it threw none.
  bool attempt(std::size_t line, std::string_view field, const auto& read) {
    try {
      read();
      return true;
    } catch (const Error& error) {
      fault(line, field, error.faults().front().message);
      return false;
    }
  }

 private:
  std::string file_;
  const ReadOptions& options_;
  std::vector<Fault> faults_;
};

/// Rows of trimmed text under a header. Only filled cells take memory.
class Sheet {
 public:
  std::vector<std::string> header;
  std::size_t header_line = 0;
  bool point_may_group = false;  ///< Where semicolons part the cells, 1.234 may mean 1234.

  void add_row(std::size_t line, Findings& findings);
  void add_cell(std::size_t column, std::string_view content);

  [[nodiscard]] std::size_t rows() const { return rows_.size(); }
  [[nodiscard]] std::size_t line(std::size_t row) const { return rows_[row].line; }
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const;

 private:
  struct Row {
    std::uint32_t line;
    std::uint32_t first_cell;
  };
  struct Cell {
    std::uint32_t column;
    std::uint32_t end;  // In `text_`; it begins where the cell before it ends.
  };
  std::vector<Row> rows_;
  std::vector<Cell> cells_;
  std::string text_;
};

enum class Field {
  id,
  operation,
  wake_class,
  type,
  earliest,
  latest,
  target,
  fixed,
  ctot,
  weight,
  early_weight,
  after,
  route,
  date,
  row,
  runway,
  time,
  clock,
};

std::string_view name_of(Field field);

/// The other headers under which a field may come: lower case, letters and digits only, parted by spaces.
struct Heading {
  Field field;
  std::string_view synonyms;
  std::string_view last_resorts;  ///< Vague words, taken only where nothing better is there.
};

/// What one kind of file holds.
struct Schema {
  std::string_view list_name;  ///< The key of the list in a JSON object.
  std::string_view example_header;
  std::span<const Heading> headings;
  std::vector<std::vector<Field>> required;  ///< One field of each group.
  std::map<Field, std::string> mapped;       ///< Headers that the user chose.
  bool is_mappable = false;
};

/// Throws `Error` if `columns` maps a name that is not ours.
Schema flight_schema(const std::map<std::string, std::string>& columns);
Schema schedule_schema();

/// How many fields of `schema` a row would name if it were the header.
std::size_t count_fields(std::span<const std::string> row, const Schema& schema);

/// The column of each field that the sheet has. Throws `Error` if one is missing or in doubt.
std::map<Field, std::size_t> choose_columns(const Sheet& sheet, const Schema& schema, Findings& findings);

Sheet read_csv(std::string_view content, const Schema& schema, Findings& findings);
Sheet read_json(std::string_view content, const Schema& schema, Findings& findings);

/// A CSV or JSON file whose columns are known.
class Records {
 public:
  Records(const Document& document, const Schema& schema, const ReadOptions& options);

  Findings findings;
  Sheet sheet;

  /// Empty if the cell is, or if the file has no such column.
  [[nodiscard]] std::string_view cell(std::size_t row, Field field) const;

  void fault(std::size_t row, Field field, std::string message) {
    findings.fault(sheet.line(row), name_of(field), std::move(message));
  }

  /// Gives a filled cell to `use`. True unless the cell is empty or `use` refuses it.
  bool read(std::size_t row, Field field, const auto& use) {
    const std::string_view content = cell(row, field);
    return !content.empty() && findings.attempt(sheet.line(row), name_of(field), [&] { use(content); });
  }

  /// As `read`, but an empty cell is a fault.
  bool require(std::size_t row, Field field, const auto& use) {
    if (cell(row, field).empty()) fault(row, field, "missing; fill it in, or remove the row");
    return read(row, field, use);
  }

 private:
  std::map<Field, std::size_t> columns_;
};

}  // namespace wakeseq
