// What a single cell says. A function that cannot read one throws `Error` with a message and no place.
module;
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

module wakeseq.read:values;

import :input;
import wakeseq.model;
import wakeseq.rules;

namespace wakeseq {

[[noreturn]] void refuse(std::string message);

/// In quotes, and cut short if it is long.
std::string in_quotes(std::string_view word);

/// Without the blanks at its ends, no-break and zero-width spaces included.
std::string_view trimmed(std::string_view word);

/// Lower case, without blanks and punctuation: "Aircraft type" and "AIRCRAFT_TYPE" are one name.
std::string simplified(std::string_view name);

/// Whether `word` is among the space-separated `words`.
bool is_among(std::string_view word, std::string_view words);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_digits(std::string_view word) {
  return !word.empty() && word.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Nothing unless `word` is a finite number, with a decimal point or comma.
std::optional<double> as_number(std::string_view word);

/// Refuses 1,234 and, if `point_may_group`, 1.234: they differ a thousandfold from one country to the next.
void refuse_grouping(std::string_view word, bool point_may_group);

Operation parse_operation(std::string_view word);

/// The designator in `b738`, `H/B744/L` or an IATA code. What the regime knows, or nobody does, stays as it
/// is.
std::string designator_of(std::string_view type, Operation operation, const Regime& regime);

/// A time as it was written, before it is put on the clock of a list.
struct Stamp {
  bool is_clock = false;
  Seconds seconds = 0;              ///< Since midnight, for a clock time.
  std::optional<std::int64_t> day;  ///< Since 1970-01-01.
  std::optional<Seconds> zone;      ///< East of UTC.
};

Stamp parse_stamp(std::string_view word, const ReadOptions& options);

/// Days since 1970-01-01.
std::int64_t parse_date(std::string_view word, const ReadOptions& options);

/// The order that a cell such as 31/01/2024 gives away; `detect` if it gives none.
ReadOptions::DateOrder date_order_of(std::string_view word);

/// The time of day that 805 would be, if it were meant as 08:05.
std::optional<Seconds> as_hhmm(Seconds number);

}  // namespace wakeseq
