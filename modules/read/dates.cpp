// The ways in which people write a date.
module wakeseq.read;

import :scanner;
import :stamps;
import :values;
import wakeseq.model;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

using DateOrder = ReadOptions::DateOrder;

constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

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
  const std::string_view name = scanner.take_any(letters);
  for (int month = 0; month < 12 && name.size() >= 3; ++month) {
    if (names.at(month).starts_with(name)) return month + 1;
  }
  return {};
}

/// The "Wed, " that boards and web servers put ahead of a date.
void skip_weekday(Scanner& scanner) {
  constexpr std::array<std::string_view, 7> names{"MONDAY", "TUESDAY",  "WEDNESDAY", "THURSDAY",
                                                  "FRIDAY", "SATURDAY", "SUNDAY"};
  Scanner ahead = scanner;
  const std::string_view word = ahead.take_any(letters);
  const auto is_meant = [&](std::string_view name) { return name.starts_with(word); };
  if (word.size() < 3 || std::ranges::none_of(names, is_meant)) return;
  ahead.take_any(" .,");
  scanner = ahead;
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
  const bool begins_with_year = first.size() == 4 || (first.size() == 2 && order == DateOrder::year_first);
  if (begins_with_year && is_short(third)) return Date{first, value_of(second), value_of(third)};
  if (!is_short(first) || !is_year(third)) return {};
  // Those who write points put the day first. Slashes and hyphens are used both ways round.
  const bool is_open =
      triple->mark != "." && order != DateOrder::day_first && order != DateOrder::month_first;
  if (is_open && (value_of(first) != value_of(second) || third.size() == 2)) {
    refuse(say("{} does not show which is the day and which the month; write dates as in 2024-01-31, or pass "
               "{} or {}",
               in_quotes(word), remedy("date_order", "dmy"), or_value("date_order", "mdy")),
           code::ambiguous_date);
  }
  if (order == DateOrder::month_first) return Date{third, value_of(first), value_of(second)};
  return Date{third, value_of(second), value_of(first)};
}

std::optional<Date> scan_compact_date(Scanner& scanner) {
  const std::string_view digits = scanner.digits();
  if (digits.size() != 8) return {};
  return Date{digits.substr(0, 4), value_of(digits.substr(4, 2)), value_of(digits.substr(6))};
}

std::int64_t require_day(const Date& date, std::string_view word) {
  const std::optional<std::int64_t> day = civil_day(date.year, date.month, date.day);
  if (!day) {
    refuse(say("{} would be day {} of month {} in {}{}, which does not exist; correct it", in_quotes(word),
               date.day, date.month, date.year.size() == 2 ? "20" : "", date.year));
  }
  return *day;
}

/// Flight plans write 31 January 2024 as 240131, and people as 310124.
std::int64_t six_digit_day(std::string_view digits, DateOrder order, std::string_view word) {
  const std::array parts{digits.substr(0, 2), digits.substr(2, 2), digits.substr(4)};
  const Date year_first{parts[0], value_of(parts[1]), value_of(parts[2])};
  const Date day_first{parts[2], value_of(parts[1]), value_of(parts[0])};
  if (order == DateOrder::day_first) return require_day(day_first, word);
  if (order == DateOrder::month_first) return require_day({parts[2], day_first.day, day_first.month}, word);
  if (order == DateOrder::detect && parts[0] != parts[2] &&
      civil_day(day_first.year, day_first.month, day_first.day)) {
    refuse(say("{} may begin with the year or with the day; pass {} or {}", in_quotes(word),
               remedy("date_order", "ymd"), or_value("date_order", "dmy")),
           code::ambiguous_date);
  }
  return require_day(year_first, word);
}

/// Spreadsheets and databases add midnight to a date.
bool is_midnight(std::string_view rest) {
  return rest.find_first_not_of("T 0:.+Z") == std::string_view::npos ||
         is_among(simplified(rest), "1200am 120000am");
}

}  // namespace

std::optional<std::int64_t> civil_day(std::string_view year, int month, int day) {
  const int number = value_of(year) + (year.size() == 2 ? 2000 : 0);
  const std::chrono::year_month_day civil = std::chrono::year{number} / month / day;
  if (!civil.ok() || number == 0) return {};
  return std::chrono::sys_days{civil}.time_since_epoch().count();
}

std::optional<std::int64_t> scan_date(Scanner& scanner, DateOrder order, std::string_view word) {
  Scanner start = scanner;
  skip_weekday(start);
  Scanner ahead = start;
  std::optional<Date> date = scan_numeric_date(ahead, order, word);
  for (const auto scan : {scan_named_date, scan_compact_date}) {
    if (date) break;
    ahead = start;
    date = scan(ahead);
  }
  if (!date) return {};
  scanner = ahead;
  return require_day(*date, word);
}

std::int64_t parse_date(std::string_view word, const ReadOptions& options) {
  const std::string upper = text::upper(without_zero_fraction(word));
  Scanner scanner{upper};
  const DateOrder order = scanner.take("DOF/") ? DateOrder::year_first : options.date_order;
  if (is_digits(scanner.rest) && scanner.rest.size() == 6) return six_digit_day(scanner.rest, order, word);
  if (is_digits(word) && is_recent_serial(word)) return value_of(word) - serial_of_1970;
  const std::optional<std::int64_t> day = scan_date(scanner, order, word);
  if (!day || !is_midnight(scanner.rest)) refuse(in_quotes(word) + " is no date; write it as in 2024-01-31");
  return *day;
}

std::int64_t parse_split_date(std::string_view year, std::string_view month, std::string_view day) {
  const std::string word = text::format("{} {} {}", year, month, day);
  const std::string month_name = text::upper(month);
  Scanner scanner{month_name};
  std::optional<int> month_number = scan_month_name(scanner);
  if (!month_number) month_number = static_cast<int>(parse_integer(month, 1, 12));
  year = without_zero_fraction(year);
  if (!is_digits(year) || !is_year(year)) refuse(in_quotes(year) + " is no year; write it as in 2024");
  return require_day({year, *month_number, static_cast<int>(parse_integer(day, 1, 31))}, word);
}

DateOrder date_order_of(std::string_view word) {
  if (word.empty() || is_digits(word)) return DateOrder::detect;
  Scanner scanner{word};
  const std::optional<Triple> triple = scan_triple(scanner);
  if (!triple || !is_short(triple->numbers[0]) || triple->numbers[2].size() != 4) return DateOrder::detect;
  if (value_of(triple->numbers[0]) > 12) return DateOrder::day_first;
  return value_of(triple->numbers[1]) > 12 ? DateOrder::month_first : DateOrder::detect;
}

}  // namespace wakeseq
