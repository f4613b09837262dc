module wakeseq.model;

import wakeseq.std;
import wakeseq.support.arguments;
import wakeseq.support.text;

namespace wakeseq {
namespace {

std::string format_zone(std::optional<Seconds> offset) {
  if (!offset) return "";
  if (*offset == 0) return "Z";
  if (*offset < -seconds_a_day || *offset > seconds_a_day) {
    fail(code::out_of_range, {.field = "clock.utc_offset"},
         "{} s is out of range; give at most a day either way", *offset);
  }
  const Seconds minutes = std::abs(*offset / 60);
  return text::format("{}{:02}:{:02}", *offset < 0 ? "-" : "+", minutes / 60, minutes % 60);
}

}  // namespace

std::string format_time(Seconds time, const Clock& clock) {
  using namespace std::chrono;
  require_known(clock.style, Clock::Style::date_time, "clock.style");
  if (clock.style == Clock::Style::seconds) return std::to_string(time);
  const Seconds in_day = time_in_day(time);
  std::string hours = text::format("{:02}:{:02}:{:02}", in_day / 3600, in_day / 60 % 60, in_day % 60);
  if (clock.style == Clock::Style::time_of_day) return hours;

  // No date lies that far off, and the sum below would overflow.
  if (clock.first_day < -limits::time || clock.first_day > limits::time) return std::to_string(time);
  const sys_days midnight{days{clock.first_day + day_of(time)}};
  if (midnight < sys_days{year{1} / 1 / 1} || midnight > sys_days{year{9999} / 12 / 31})
    return std::to_string(time);
  const year_month_day date{midnight};
  return text::format("{:04}-{:02}-{:02}T{}{}", int{date.year()}, unsigned{date.month()},
                      unsigned{date.day()}, hours, format_zone(clock.utc_offset));
}

}  // namespace wakeseq
