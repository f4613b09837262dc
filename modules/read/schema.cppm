// The fields that a file may hold, and the headers under which they come.
module wakeseq.read:schema;

import :input;
import :sheet;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {

enum class Field : std::uint8_t {
  id,
  operation,
  wake_class,
  type,
  earliest,
  earliest_landing,
  earliest_takeoff,
  latest,
  target,
  fixed,
  ctot,
  weight,
  early_weight,
  after,
  route,
  date,
  year,
  month,
  day,
  row,
  runway,
  runway_name,
  actual,
  intersection,
  time,
  clock,
  first_attribute,  ///< This and the values after it are the columns that only intervals read.
};

struct Heading {
  Field field;
  std::string name;
  /// Other headers, from the surest to the vaguest; `name` ranks with the first. Each entry is words in the
  /// form of `key_of`, parted by spaces. Two columns of one rank are an error.
  std::vector<std::string_view> ranks;
  /// If not empty, only the user can choose a column for the field, and this ends the warning that says so.
  std::string_view dormancy;
};

/// What one kind of file holds, and what the user has said of it.
struct Schema {
  std::string_view list_name;  ///< The key of the list in a JSON object.
  std::string_view example_header;
  std::vector<Heading> headings;
  std::vector<std::vector<Field>> required;  ///< One field of each group.
  std::size_t fields_of_a_sure_header = 0;
  bool is_mappable = false;             ///< Whether the flags for reading apply.
  std::map<Field, std::string> mapped;  ///< Headers that the user chose.
  std::map<Field, std::string> values;  ///< For cells that are absent or empty.
  std::vector<ReadOptions::Filter> filters;
  std::string table;

  [[nodiscard]] std::string_view name_of(Field field) const;

  /// By our name of the column, in any spelling.
  [[nodiscard]] std::optional<Field> field_named(std::string_view name) const;
};

/// Throws `Error` if the options map or set a name that is not ours.
Schema flight_schema(const Regime& regime, const ReadOptions& options);
Schema schedule_schema();

/// A header as it is compared: "ETA (UTC)" is "eta".
std::string key_of(std::string_view header);

/// The columns that a user's `name` means.
std::vector<std::size_t> columns_named(const std::vector<std::string>& header, const std::string& name);

/// How many fields of `schema` a row would name if it were the header.
std::size_t count_fields(const std::vector<std::string>& row, const Schema& schema);

/// The columns that could hold each field that the sheet has. More than one is a doubt.
using Candidates = std::map<Field, std::vector<std::size_t>>;
Candidates find_columns(const Sheet& sheet, const Schema& schema);

/// Adds a fault for each field that is missing or in doubt. True if there is none.
bool check_columns(const Sheet& sheet, const Schema& schema, const Candidates& candidates,
                   Findings& findings);

}  // namespace wakeseq
