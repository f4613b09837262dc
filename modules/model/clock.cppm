export module wakeseq.model:clock;

import wakeseq.std;

export namespace wakeseq {

/// A time or a duration, in whole seconds.
using Seconds = std::int64_t;

/// How times are written in messages and reports. It has no effect on a schedule.
struct Clock {
  enum class Style {
    seconds,      ///< 29100
    time_of_day,  ///< 08:05:00. Time 0 is midnight of the first day, and the hours wrap at 24.
    date_time,    ///< 2017-07-14T08:05:00+02:00. Time 0 is midnight of `first_day`.
  };
  Style style = Style::seconds;
  std::int64_t first_day = 0;         ///< Days since 1970-01-01.
  std::optional<Seconds> utc_offset;  ///< Seconds east of UTC; absent if the times name no zone.
};

/// `time` as the user would write it. A time beyond the years 1 to 9999 is written in seconds.
std::string format_time(Seconds time, const Clock& clock);

// Shared by the modules, and not offered by `import wakeseq;`.

inline constexpr Seconds seconds_a_day = 86'400;

/// The day in which `time` falls, and the time since its midnight; right for negative times too.
constexpr Seconds time_in_day(Seconds time) { return (time % seconds_a_day + seconds_a_day) % seconds_a_day; }
constexpr std::int64_t day_of(Seconds time) {
  return time / seconds_a_day - (time % seconds_a_day < 0 ? 1 : 0);
}

}  // namespace wakeseq
