// Puts written times on one line of seconds.
module;
#include <initializer_list>
#include <optional>
#include <string_view>

module wakeseq.read:calendar;

import :input;
import :sheet;
import :values;
import wakeseq.model;

namespace wakeseq {

/// `options`, with the order of day and month that the cells of `fields` give away.
ReadOptions with_date_order(ReadOptions options, const Records& records, std::initializer_list<Field> fields);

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

/// `stamp` on an existing clock. With no date, it takes the first day that puts it nearest to `near`.
/// Throws `Error` if it is of a kind that the clock cannot place.
Seconds place(const Stamp& stamp, const Clock& clock, Period near);

}  // namespace wakeseq
