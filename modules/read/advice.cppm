// What the cells of a file say about its columns and rows. These guesses become advice in messages,
// and never decide how a file is read.
module wakeseq.read:advice;

import :input;
import :records;
import :sheet;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {

/// The settings that may mend `faults`, as a sentence that ends with them; empty if the file suggests none.
Message advise(const Records& records, const std::vector<Fault>& faults, const Regime& regime,
               const ReadOptions& options);

/// Warns of rows that seem not to belong on this runway, such as cancelled flights, and of a lack of ids.
void warn_of_doubtful_rows(const Records& records, const std::vector<Flight>& flights);

/// The last part of a dotted header, as it is compared.
std::string inner_key(const std::string& header);

/// The cells that have a value, from a few hundred rows spread over the sheet.
std::vector<std::string_view> sample_of(const Sheet& sheet, std::size_t column);

/// How well a column suits a field: 0 for not at all, and more for better.
double fit_as_id(const Sheet& sheet, std::size_t column);
double fit_as_operation(const Sheet& sheet, std::size_t column);
double fit_as_type(const Sheet& sheet, std::size_t column);
double fit_as_class(const Sheet& sheet, std::size_t column);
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

/// Of every row; empty for no column.
Census census_of(const Sheet& sheet, std::optional<std::size_t> column);

/// Values that fewer than one row in this many has are strays.
inline constexpr std::size_t rows_a_stray = 10;

/// `look_like_hhmm` but for strays, which a feed that people type into always has.
bool mostly_look_like_hhmm(std::vector<std::string_view> cells, bool have_dates);

/// "dmy" or "mdy" for dates such as 01/02/2024, or empty if they give no hint.
std::string_view likely_date_order(const std::vector<std::string_view>& cells);

/// The operation of a list whose only times are, by their header, such as ETD.
std::optional<Operation> operation_by_time_header(const Records& records);

}  // namespace wakeseq
