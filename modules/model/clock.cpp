module;
#include <string>

module wakeseq.model;

import wakeseq.text;

namespace wakeseq {

std::string format_time(Seconds time, const Clock& clock) {
  if (clock.style == Clock::Style::seconds) return std::to_string(time);
  constexpr Seconds day = 86'400;
  const Seconds in_day = (time % day + day) % day;
  return text::format("{:02}:{:02}:{:02}", in_day / 3600, in_day / 60 % 60, in_day % 60);
}

}  // namespace wakeseq
