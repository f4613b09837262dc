// Generated traffic, in the form in which `read_flights` takes it.
module wakeseq.report;

import wakeseq.model;
import wakeseq.std;

namespace wakeseq {
namespace {

Json flights_json(const std::vector<Flight>& flights) {
  Json entries = Json::list();
  for (const Flight& flight : flights) {
    entries.push(Json::object()
                     .set("id", flight.id)
                     .set("operation", name_of(flight.operation))
                     .set("class", flight.wake_class)
                     .set("earliest", flight.earliest)
                     .set("latest", flight.latest));
  }
  return Json::object().set("flights", entries);
}

}  // namespace

std::string report_flights(const std::vector<Flight>& flights, Format format) {
  if (format == Format::json) return flights_json(flights).document();
  constexpr auto right = TextTable::Align::right;
  TextTable table({{"id"}, {"operation"}, {"class"}, {"earliest", right}, {"latest", right}});
  for (const Flight& flight : flights) {
    table.add({flight.id, std::string(name_of(flight.operation)), flight.wake_class,
               std::to_string(flight.earliest), flight.latest ? std::to_string(*flight.latest) : ""});
  }
  return format == Format::csv ? table.csv() : table.aligned();
}

}  // namespace wakeseq
