// A file whose columns are known, and whose rows have passed the user's filters.
module wakeseq.read:records;

import :input;
import :schema;
import :sheet;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

class Records {
 public:
  /// Says what might mend the faults. It is given the records as far as they were understood.
  using Adviser = std::function<Message(const Records&, const std::vector<Fault>&)>;

  /// Throws `Error` if the file has the wrong form, or a column is missing or in doubt.
  Records(const Document& document, Schema schema, const ReadOptions& options, const Adviser& adviser = {});
  Records(const Records&) = delete;  // The adviser of `findings` points here.
  Records& operator=(const Records&) = delete;

  Findings findings;
  Schema schema;
  Sheet sheet;
  Candidates candidates;

  [[nodiscard]] std::string_view name_of(Field field) const { return schema.name_of(field); }
  [[nodiscard]] inline std::optional<std::size_t> column(Field field) const {
    const auto index = static_cast<std::size_t>(field);
    return index < columns_.size() ? columns_[index] : std::nullopt;
  }

  /// Whether a column or `ReadOptions::values` gives the field.
  [[nodiscard]] bool has(Field field) const { return column(field) || schema.values.contains(field); }

  /// The header above a row's cell; empty if there is no column.
  [[nodiscard]] std::string_view header(std::size_t row, Field field) const;

  /// The cell, even if it says "NA", and without the value of `ReadOptions::values`.
  [[nodiscard]] std::string_view written(std::size_t row, Field field) const;

  /// Empty if there is no value.
  [[nodiscard]] std::string_view cell(std::size_t row, Field field) const;

  /// From now on, the row's `earliest` comes from the column for this operation, where there is one.
  void set_operation(std::size_t row, Operation operation) { operations_[row] = operation; }

  /// The field turns out to have no use, so that `tell_columns` names it as ignored.
  void leave(Field field);

  /// Warns of each column that was a guess or is ignored, and of each given value that fills nothing.
  void tell_columns() const;

  void fault(Code code, std::size_t row, Field field, Message message) {
    findings.fault(code, sheet.line(row), name_of(field), std::move(message));
  }

  /// Gives a filled cell to `use`. True unless the cell is empty or `use` refuses it.
  bool read(std::size_t row, Field field, const auto& use) {
    const std::string_view content = cell(row, field);
    return !content.empty() && findings.attempt(sheet.line(row), name_of(field), [&] { use(content); });
  }

  /// As `read`, but an empty cell is a fault.
  bool require(std::size_t row, Field field, const auto& use) {
    if (read(row, field, use)) return true;
    if (cell(row, field).empty())
      fault(code::missing_value, row, field, "missing; fill it in, or remove the row");
    return false;
  }

 private:
  [[nodiscard]] std::optional<std::size_t> column(std::size_t row, Field field) const;
  void tell_guesses() const;
  void tell_unused() const;
  void tell_idle_values() const;

  std::vector<std::optional<std::size_t>> columns_;  // By field, the first of its `candidates`.
  std::vector<Operation> operations_;
  std::set<std::size_t> tested_;  // The columns that filters look at.
  std::set<Field> left_;
};

/// Keeps the rows that pass every filter, and returns the columns that they look at.
std::set<std::size_t> apply_filters(Sheet& sheet, const std::vector<ReadOptions::Filter>& filters,
                                    Findings& findings);

}  // namespace wakeseq
