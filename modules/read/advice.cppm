// What the cells of a file say about its columns and rows. It only ever becomes advice: nothing is read by
// it.
module;
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

module wakeseq.read:advice;

import :input;
import :records;
import :sheet;
import wakeseq.model;
import wakeseq.rules;

namespace wakeseq {

/// The flags that may mend `faults`, as a sentence that ends with them; empty if the file suggests none.
std::string advise(const Records& records, const std::vector<Fault>& faults, const Regime& regime,
                   const ReadOptions& options);

/// Warns of rows that seem not to belong on this runway, such as cancelled flights, and of a lack of ids.
void warn_of_doubtful_rows(const Records& records, const std::vector<Flight>& flights);

/// The cells that have a value, from a few hundred rows spread over the sheet.
std::vector<std::string_view> sample_of(const Sheet& sheet, std::size_t column);

/// How well a column suits a field: 0 for not at all, and more for better.
double fit_as_id(const Sheet& sheet, std::size_t column);
double fit_as_operation(const Sheet& sheet, std::size_t column);
double fit_as_type(const Sheet& sheet, std::size_t column);
double fit_as_date(const Sheet& sheet, std::size_t column);
double fit_as_earliest(const Sheet& sheet, std::size_t column, std::optional<Operation> operation);

/// The column of the airport at which a flight of this operation uses the runway.
std::optional<std::size_t> airport_column(const Sheet& sheet, Operation operation);

/// The values of a column.
struct Census {
  std::size_t distinct = 0;
  std::string_view commonest;
  std::size_t count = 0;  ///< Of the commonest.
};

Census census_of(const std::vector<std::string_view>& cells);

}  // namespace wakeseq
