module;
#include <cstdint>
#include <string>

export module wakeseq.model:clock;

export namespace wakeseq {

/// A time or a duration, in whole seconds.
using Seconds = std::int64_t;

/// How times are written in messages and reports. It has no effect on a schedule.
struct Clock {
  enum class Style { seconds, time_of_day };
  Style style = Style::seconds;
};

/// `time` as the user would write it.
std::string format_time(Seconds time, const Clock& clock);

}  // namespace wakeseq
