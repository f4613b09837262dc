// Times that are only a number.
module wakeseq.read;

import :scanner;
import :stamps;
import :values;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {
namespace {

using BareTimes = ReadOptions::BareTimes;

constexpr double milliseconds_a_second = 1'000;
constexpr double last_serial = 2'958'466;  // The end of the year 9999.

std::size_t decimals_of(std::string_view word) {
  const std::size_t mark = word.find_first_of(".,");
  return mark == std::string_view::npos ? 0 : word.size() - mark - 1;
}

Stamp parse_seconds(std::string_view word, BareTimes bare_times) {
  if (bare_times == BareTimes::detect && word.size() > 2 && word.front() == '0' && is_digits(word)) {
    refuse(say("{} may be a clock time or seconds; write it as in 08:05 or 0805Z, or pass {} or {}",
               in_quotes(word), remedy("bare_times", "hhmm"), or_value("bare_times", "seconds")),
           code::ambiguous_value);
  }
  if (decimals_of(word) > 0) {
    refuse_grouping(word, /*point_may_group=*/true);
    const double number = parse_number(word);
    if (number != std::floor(number)) {
      refuse(say("{} is not whole seconds; round it or, if it is {}", in_quotes(word),
                 is_recent_serial(word) ? "a spreadsheet's date, pass " + remedy("bare_times", "serial")
                                        : "a clock time, write it as in 08:05"));
    }
  }
  return {.seconds = parse_integer(word, -limits::time, limits::time)};
}

Stamp parse_unix_time(std::string_view word) {
  double number = parse_number(word);
  if (is_unix_time(number / milliseconds_a_second)) number /= milliseconds_a_second;
  if (std::abs(number) > static_cast<double>(limits::time))
    refuse(in_quotes(word) + " is no Unix time; give seconds or milliseconds since 1970");
  const auto seconds = static_cast<Seconds>(std::floor(number));
  return {.is_clock = true,
          .seconds = time_in_day(seconds),
          .day = day_of(seconds),
          .zone = 0,
          .has_fraction = number != std::floor(number)};
}

/// Four decimals of a day are good to 4 s only,
/// so a whole minute within the written precision is what was meant.
Stamp parse_serial(std::string_view word) {
  const double days = parse_number(word);
  if (days < 0 || days >= last_serial) refuse(in_quotes(word) + " is no date of a spreadsheet; correct it");
  const double exact = days * seconds_a_day;
  const double precision = 0.5 * seconds_a_day * std::pow(10.0, -static_cast<double>(decimals_of(word)));
  const double minute = 60 * std::round(exact / 60);
  const Seconds seconds = std::llround(std::abs(minute - exact) <= precision ? minute : exact);
  if (days < 2) return {.is_clock = true, .seconds = time_in_day(seconds)};  // A time with no date.
  return {.is_clock = true, .seconds = time_in_day(seconds), .day = day_of(seconds) - serial_of_1970};
}

std::optional<Stamp> compact_with_year(std::string_view digits, std::size_t year_length) {
  constexpr std::size_t to_the_minute = 8;  // MMDDhhmm
  if (digits.size() != year_length + to_the_minute && digits.size() != year_length + to_the_minute + 2)
    return {};
  if (year_length == 4 && !digits.starts_with("19") && !digits.starts_with("20")) return {};
  const std::string_view rest = digits.substr(year_length);
  const auto day =
      civil_day(digits.substr(0, year_length), value_of(rest.substr(0, 2)), value_of(rest.substr(2, 2)));
  const std::optional<Seconds> time = as_hhmm(value_of(rest.substr(4, 4)));
  const int seconds = value_of(rest.substr(to_the_minute));
  if (!day || !time || seconds > 59) return {};
  return Stamp{.is_clock = true, .seconds = *time + seconds, .day = day};
}

}  // namespace

std::string_view without_zero_fraction(std::string_view word) {
  const std::size_t mark = word.find_last_not_of('0');
  const bool has_one = mark < word.size() && word[mark] == '.' && is_digits(word.substr(0, mark));
  return has_one ? word.substr(0, mark) : word;
}

std::optional<Seconds> as_hhmm(Seconds number) {
  if (number < 0 || number > 2400 || number % 100 >= 60) return {};
  return number / 100 * 3600 + number % 100 * 60;
}

bool is_hhmm(std::string_view word) {
  word = without_zero_fraction(word);
  return is_digits(word) && word.size() <= 4 && as_hhmm(value_of(word));
}

std::optional<Stamp> as_compact(std::string_view word, bool may_be_short) {
  word = without_zero_fraction(word);
  if (!is_digits(word)) return {};
  const std::optional<Stamp> full = compact_with_year(word, 4);
  return full || !may_be_short ? full : compact_with_year(word, 2);
}

bool is_unix_time(double seconds) { return seconds >= 1e9 && seconds <= 4e9; }

bool looks_like_unix_time(std::string_view word) {
  const double number = as_number(word).value_or(0);
  return is_unix_time(number) || is_unix_time(number / milliseconds_a_second);
}

bool is_recent_serial(std::string_view word) {
  constexpr double year_1990 = 32'874;
  constexpr double year_2060 = 58'441;
  const double days = as_number(word).value_or(0);
  return days >= year_1990 && days < year_2060;
}

bool looks_like_serial(std::string_view word) {
  constexpr std::size_t least_decimals = 4;
  if (decimals_of(word) < least_decimals) return false;
  const double days = as_number(word).value_or(0);
  return days != std::floor(days) && (is_recent_serial(word) || (days > 0 && days < 1));
}

bool look_like_hhmm(const std::vector<std::string_view>& cells, bool have_dates) {
  // Four in ten numbers are no time of day, so this many that all are cannot be chance,
  // unless they are round.
  constexpr std::size_t many = 10;
  constexpr int early_morning = 500;
  std::set<int> numbers;
  bool has_leading_zero = false;
  for (const std::string_view cell : cells) {
    const std::string_view digits = without_zero_fraction(cell);
    if (!is_hhmm(digits)) return false;
    has_leading_zero = has_leading_zero || (digits.size() > 2 && digits.front() == '0');
    numbers.insert(value_of(digits));
  }
  if (has_leading_zero) return true;
  if (numbers.empty() || *numbers.rbegin() < early_morning) return false;
  const bool are_round = std::ranges::all_of(numbers, [](int number) { return number % 50 == 0; });
  return have_dates || (numbers.size() >= many && !are_round);
}

Stamp parse_bare_time(std::string_view word, BareTimes bare_times) {
  const bool is_open = bare_times == BareTimes::detect;
  if (bare_times == BareTimes::unix_time) return parse_unix_time(word);
  if (bare_times == BareTimes::serial || (is_open && looks_like_serial(word))) return parse_serial(word);
  if (is_open || bare_times == BareTimes::compact) {
    if (const std::optional<Stamp> stamp = as_compact(word, !is_open)) return *stamp;
    if (!is_open) refuse(in_quotes(word) + " is no date and time; write it as in 202401310805");
  }
  return parse_seconds(word, bare_times);
}

}  // namespace wakeseq
