// Every kind of file becomes the same grid of text, so that columns and values are understood in one place.
module wakeseq.read:sheet;

import :input;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

/// Passes a warning to each listener that the options have.
void tell(const ReadOptions& options, const Fault& warning);

/// Collects the mistakes of one file, so that they are reported together, and passes on its warnings.
class Findings {
 public:
  Findings(std::string file, const ReadOptions& options) : file_(std::move(file)), options_(options) {}

  /// Given the faults that are about to be thrown, it has the last word: what might mend them, or nothing.
  std::function<Message(const std::vector<Fault>&)> adviser;

  /// Throws what it has once there are too many.
  void add(Fault fault);
  void fault(Code code, std::size_t line, std::string_view field, Message message);
  [[noreturn]] void stop(Code code, std::size_t line, std::string_view field, Message message);
  [[noreturn]] void stop_at_option(Code code, std::size_t line, const char* option, Message message);
  void throw_faults();
  void warn(Code code, Message message, std::size_t line = 0) const;

  /// Runs `read`, and records the `Error` that it may throw against the given place. True if it threw none.
  bool attempt(std::size_t line, std::string_view field, const auto& read) {
    try {
      read();
      return true;
    } catch (const Error& error) {
      add(moved_to({.line = line, .field = std::string(field)}, error.faults().front()));
      return false;
    }
  }

 private:
  [[noreturn]] void raise();

  std::string file_;
  const ReadOptions& options_;
  std::vector<Fault> faults_;
};

/// Warns once of something that many rows may have, with the first as the example.
class Tally {
 public:
  void add(std::size_t line, const auto& describe) {
    if (count_++ > 0) return;
    line_ = line;
    example_ = describe();
  }
  void warn(const Findings& findings, Code code, std::string_view consequence) const;

 private:
  std::size_t count_ = 0;
  std::size_t line_ = 0;
  std::string example_;
};

/// Rows of trimmed text under a header. Only filled cells take memory.
class Sheet {
 public:
  std::vector<std::string> header;
  std::set<std::size_t> nested;  ///< Columns that hold JSON objects, whose members have columns of their own.
  std::size_t header_line = 0;
  bool point_may_group = false;  ///< Where semicolons part the cells, 1.234 may mean 1234.

  /// Room for a table of about this size, so that it is not copied as it grows.
  void reserve(std::size_t rows, std::size_t bytes);

  void add_row(std::size_t line, Findings& findings);
  void add_cell(std::size_t column, std::string_view content);
  void keep_rows(const std::function<bool(std::size_t row)>& is_kept);

  [[nodiscard]] std::size_t rows() const { return rows_.size(); }
  [[nodiscard]] std::size_t line(std::size_t row) const { return rows_[row].line; }

  /// From 1, among the rows that the file has, kept or not.
  [[nodiscard]] std::size_t number(std::size_t row) const { return rows_[row].number; }
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const;

  /// Whether any row of the file has something in the column.
  [[nodiscard]] bool is_filled(std::size_t column) const {
    return column < is_filled_.size() && is_filled_[column];
  }

 private:
  struct Row {
    std::uint32_t line;
    std::uint32_t number;
    std::uint32_t first_cell;
    std::uint32_t end_cell;
  };
  struct Cell {
    std::uint32_t column;
    std::uint32_t end;  // In `text_`; it begins where the cell before it ends.
  };
  std::vector<Row> rows_;
  std::vector<Cell> cells_;
  std::vector<bool> is_filled_;
  std::string text_;
};

}  // namespace wakeseq
