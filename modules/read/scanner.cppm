// What the readers of dates and times share.
module wakeseq.read:scanner;

import :input;
import :stamps;
import :values;
import wakeseq.std;

namespace wakeseq {

/// Takes words and digits from the front of upper-case text.
struct Scanner {
  std::string_view rest;

  bool take(std::string_view word) {
    const bool found = rest.starts_with(word);
    if (found) rest.remove_prefix(word.size());
    return found;
  }
  std::string_view take_any(std::string_view characters) {
    const std::string_view run = rest.substr(0, rest.find_first_not_of(characters));
    rest.remove_prefix(run.size());
    return run;
  }
  std::string_view digits() { return take_any("0123456789"); }
  void skip_blanks() { rest = trimmed(rest); }
};

/// Callers bound the number of digits.
inline int value_of(std::string_view digits) {
  int value = 0;
  for (const char digit : digits) value = 10 * value + (digit - '0');
  return value;
}

inline bool is_short(std::string_view digits) { return digits.size() == 1 || digits.size() == 2; }

/// Days since 1970-01-01, if there is such a date. A year of two digits is in this century.
std::optional<std::int64_t> civil_day(std::string_view year, int month, int day);

/// Leaves `scanner` alone unless its text begins with a date. `word` is the whole cell, for messages.
std::optional<std::int64_t> scan_date(Scanner& scanner, ReadOptions::DateOrder order, std::string_view word);

/// A cell that is a number, under any reading but `hhmm` and `day_time`.
Stamp parse_bare_time(std::string_view word, ReadOptions::BareTimes bare_times);

}  // namespace wakeseq
