// The ways in which people write a date and a time.
module;
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

module wakeseq.read;

import :values;
import wakeseq.model;
import wakeseq.support.text;

namespace wakeseq {
namespace {

using BareTimes = ReadOptions::BareTimes;
using DateOrder = ReadOptions::DateOrder;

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
int value_of(std::string_view digits) {
  int value = 0;
  for (const char digit : digits) value = 10 * value + (digit - '0');
  return value;
}

bool is_short(std::string_view digits) { return digits.size() == 1 || digits.size() == 2; }
bool is_year(std::string_view digits) { return digits.size() == 2 || digits.size() == 4; }

struct Date {
  std::string_view year;
  int month = 0;
  int day = 0;
};

std::optional<int> scan_month_name(Scanner& scanner) {
  constexpr std::array<std::string_view, 12> names{"JANUARY",   "FEBRUARY", "MARCH",    "APRIL",
                                                   "MAY",       "JUNE",     "JULY",     "AUGUST",
                                                   "SEPTEMBER", "OCTOBER",  "NOVEMBER", "DECEMBER"};
  const std::string_view name = scanner.take_any("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  for (int month = 0; month < 12 && name.size() >= 3; ++month) {
    if (names.at(month).starts_with(name)) return month + 1;
  }
  return {};
}

/// 14 Jul 2017, 14-Jul-17, 14JUL17 and July 14, 2017.
std::optional<Date> scan_named_date(Scanner& scanner) {
  constexpr std::string_view marks = " .,-/";
  std::string_view day = scanner.digits();
  scanner.take_any(marks);
  const std::optional<int> month = scan_month_name(scanner);
  scanner.take_any(marks);
  if (day.empty()) day = scanner.digits();
  scanner.take_any(marks);
  const std::string_view year = scanner.digits();
  if (!month || !is_short(day) || !is_year(year)) return {};
  return Date{year, *month, value_of(day)};
}

/// Three numbers with the same mark between them.
struct Triple {
  std::array<std::string_view, 3> numbers;
  std::string_view mark;
};

std::optional<Triple> scan_triple(Scanner& scanner) {
  const std::string_view first = scanner.digits();
  const std::string_view mark = scanner.take_any("./-");
  const std::string_view second = scanner.digits();
  if (mark.size() != 1 || !is_short(second) || !scanner.take(mark)) return {};
  return Triple{{first, second, scanner.digits()}, mark};
}

std::optional<Date> scan_numeric_date(Scanner& scanner, DateOrder order, std::string_view word) {
  const std::optional<Triple> triple = scan_triple(scanner);
  if (!triple) return {};
  const auto [first, second, third] = triple->numbers;
  if (first.size() == 4 && is_short(third)) return Date{first, value_of(second), value_of(third)};
  if (!is_short(first) || !is_year(third)) return {};
  // Those who write points put the day first. Slashes and hyphens are used both ways round.
  const bool is_open = triple->mark != "." && order == DateOrder::detect;
  if (is_open && (value_of(first) != value_of(second) || third.size() == 2)) {
    refuse(in_quotes(word) +
           " does not show which is the day and which the month; write dates as in 2024-01-31, "
           "or pass --date-order dmy or mdy");
  }
  if (order == DateOrder::month_first) return Date{third, value_of(first), value_of(second)};
  return Date{third, value_of(second), value_of(first)};
}

std::optional<Date> scan_compact_date(Scanner& scanner) {
  const std::string_view digits = scanner.digits();
  if (digits.size() != 8) return {};
  return Date{digits.substr(0, 4), value_of(digits.substr(4, 2)), value_of(digits.substr(6))};
}

/// Leaves `scanner` alone unless its text begins with a date.
std::optional<std::int64_t> scan_date(Scanner& scanner, DateOrder order, std::string_view word) {
  Scanner ahead = scanner;
  std::optional<Date> date = scan_numeric_date(ahead, order, word);
  if (!date) date = scan_named_date(ahead = scanner);
  if (!date) date = scan_compact_date(ahead = scanner);
  if (!date) return {};
  using namespace std::chrono;
  const int number = value_of(date->year) + (date->year.size() == 2 ? 2000 : 0);
  const year_month_day civil = year{number} / date->month / date->day;
  if (!civil.ok() || number == 0) {
    refuse(text::format("{} would be day {} of month {} in {}, which does not exist; correct it",
                        in_quotes(word), date->day, date->month, number));
  }
  scanner = ahead;
  return sys_days{civil}.time_since_epoch().count();
}

struct Dial {
  int hours = 0;
  int minutes = 0;
  int seconds = 0;
  bool is_compact = false;  ///< Written without colons.
};

std::optional<Dial> scan_dial(Scanner& scanner, std::string_view word) {
  const std::string_view first = scanner.digits();
  Dial dial;
  if (is_short(first) && scanner.take(":")) {
    const std::string_view minutes = scanner.digits();
    const std::string_view seconds = scanner.take(":") ? scanner.digits() : "00";
    if (minutes.size() != 2 || seconds.size() != 2) return {};
    dial = {value_of(first), value_of(minutes), value_of(seconds)};
  } else if (first.size() == 4 || first.size() == 6) {
    dial = {value_of(first.substr(0, 2)), value_of(first.substr(2, 2)), value_of(first.substr(4)), true};
  } else {
    return {};
  }
  if (scanner.take(".") || scanner.take(",")) {
    if (scanner.take_any("0").empty() || !scanner.digits().empty()) {
      refuse(in_quotes(word) + " is not a whole second; round it");
    }
  }
  return dial;
}

/// False for an hour that no twelve-hour clock shows.
bool scan_half_of_day(Scanner& scanner, Dial& dial) {
  const bool is_morning = scanner.take("AM") || scanner.take("A.M.");
  if (!is_morning && !scanner.take("PM") && !scanner.take("P.M.")) return true;
  if (dial.hours < 1 || dial.hours > 12) return false;
  dial.hours = dial.hours % 12 + (is_morning ? 0 : 12);
  return true;
}

/// Leaves an offset that is out of range unread.
std::optional<Seconds> scan_zone(Scanner& scanner) {
  if (scanner.take("Z")) return 0;
  const bool is_named = scanner.take("UTC") || scanner.take("GMT");
  Scanner ahead = scanner;
  const std::string_view sign = ahead.take_any("+-");
  const std::string_view first = ahead.digits();
  std::string_view minutes = first.size() == 4 ? first.substr(2) : "00";
  if (is_short(first) && ahead.take(":")) minutes = ahead.digits();
  const int hours = value_of(first.substr(0, 2));
  const bool is_offset = sign.size() == 1 && (is_short(first) || first.size() == 4) && minutes.size() == 2 &&
                         hours <= 14 && value_of(minutes) < 60;
  if (!is_offset) return is_named ? std::optional<Seconds>(0) : std::nullopt;
  scanner = ahead;
  return (sign == "-" ? -1 : 1) * (hours * 3600 + value_of(minutes) * 60);
}

std::optional<Stamp> scan_clock_time(Scanner scanner, const ReadOptions& options, std::string_view word) {
  Stamp stamp{.is_clock = true, .day = scan_date(scanner, options.date_order, word)};
  if (stamp.day && scanner.rest.empty())
    refuse(in_quotes(word) + " has no time of day; add one, as in 2024-01-31 08:05");
  if (stamp.day) scanner.take_any("T, ");
  std::optional<Dial> dial = scan_dial(scanner, word);
  scanner.skip_blanks();
  if (!dial || !scan_half_of_day(scanner, *dial)) return {};
  scanner.skip_blanks();
  const bool may_be_range = !stamp.day && trimmed(scanner.rest).starts_with('-');  // As in 08:05-08:30.
  if (!may_be_range) stamp.zone = scan_zone(scanner);
  stamp.seconds = dial->hours * 3600 + dial->minutes * 60 + dial->seconds;
  if (!scanner.rest.empty() || dial->minutes > 59 || dial->seconds > 59 || stamp.seconds > seconds_a_day)
    return {};
  if (dial->is_compact && !stamp.day && !stamp.zone && options.bare_times != BareTimes::hhmm) return {};
  return stamp;
}

Stamp parse_seconds(std::string_view word, BareTimes bare_times) {
  if (bare_times == BareTimes::detect && word.size() > 2 && word.front() == '0' && is_digits(word)) {
    refuse(in_quotes(word) +
           " may be a clock time or seconds; write it as in 08:05 or 0805Z, or pass --bare-times hhmm or "
           "seconds");
  }
  if (word.find_first_of(".,") != std::string_view::npos) {
    refuse_grouping(word, /*point_may_group=*/true);
    const double number = parse_number(word);
    if (number != std::floor(number)) {
      refuse(in_quotes(word) +
             " is not whole seconds; round it or, if it is a clock time, write it as in 08:05");
    }
  }
  return {.seconds = parse_integer(word, -limits::time, limits::time)};
}

}  // namespace

Stamp parse_stamp(std::string_view word, const ReadOptions& options) {
  std::string upper = text::upper(word);
  if (options.bare_times == BareTimes::hhmm) {
    // A spreadsheet drops the leading zeros of 0805.
    if (is_digits(word) && word.size() < 4) upper.insert(0, 4 - word.size(), '0');
  } else if (as_number(word)) {
    return parse_seconds(word, options.bare_times);
  }
  const std::optional<Stamp> stamp = scan_clock_time({upper}, options, word);
  if (!stamp)
    refuse(in_quotes(word) +
           " is no time; give whole seconds, or write it as in 08:05, 08:05:30 or 2024-01-31T08:05Z");
  return *stamp;
}

std::int64_t parse_date(std::string_view word, const ReadOptions& options) {
  const std::string upper = text::upper(word);
  Scanner scanner{upper};
  const std::optional<std::int64_t> day = scan_date(scanner, options.date_order, word);
  scanner.take_any("T 0:.");  // Spreadsheets add midnight to a date.
  if (!day || !scanner.rest.empty()) refuse(in_quotes(word) + " is no date; write it as in 2024-01-31");
  return *day;
}

DateOrder date_order_of(std::string_view word) {
  Scanner scanner{word};
  const std::optional<Triple> triple = scan_triple(scanner);
  if (!triple || !is_short(triple->numbers[0]) || triple->numbers[2].size() != 4) return DateOrder::detect;
  if (value_of(triple->numbers[0]) > 12) return DateOrder::day_first;
  return value_of(triple->numbers[1]) > 12 ? DateOrder::month_first : DateOrder::detect;
}

std::optional<Seconds> as_hhmm(Seconds number) {
  if (number < 100 || number >= 2400 || number % 100 >= 60) return {};
  return number / 100 * 3600 + number % 100 * 60;
}

}  // namespace wakeseq
