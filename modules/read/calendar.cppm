// Puts written times on one line of seconds.
module wakeseq.read:calendar;

import :input;
import :records;
import :schema;
import :stamps;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

/// `options`, with the order of day and month that the cells of `fields` give away.
ReadOptions with_date_order(ReadOptions options, const Records& records, std::initializer_list<Field> fields);

/// What the bare numbers of a flight list are; `detect` where each has to speak for itself.
ReadOptions::BareTimes kind_of_time(Records& records);

/// One time of a flight list.
struct TimeCell {
  std::size_t row = 0;
  Field field = Field::earliest;
  Stamp stamp;
  Seconds time = 0;
};

/// By row. Each row begins with its `earliest`; one that has none is left out.
struct TimeCells {
  std::vector<TimeCell> cells;
  bool is_unix = false;  ///< They were written as Unix times.
};

/// Reads each time as the kind that the whole list shows, and gives each `earliest` the date of its row.
TimeCells read_time_cells(Records& records, const ReadOptions& options);

/// Sets the times of each flight, and the problem's clock and start, from the row of the same index.
void read_times(Records& records, const ReadOptions& options, Problem& problem);

/// From `first` to `last`, inclusive.
struct Period {
  Seconds first = 0;
  Seconds last = 0;
};

/// What the times of a flight, or of all flights, span.
Period period_of(const Flight& flight);
Period period_of(const Problem& problem);

/// `parse_stamp` for a time that comes after the list with this clock.
Stamp parse_stamp_on(const Clock& clock, std::string_view word, const ReadOptions& options);

/// `stamp` on an existing clock. With no date, it takes the first day that puts it nearest to `near`.
/// Throws `Error` if it is of a kind that the clock cannot place.
Seconds place(const Stamp& stamp, const Clock& clock, Period near);

}  // namespace wakeseq
