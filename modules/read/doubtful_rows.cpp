// Rows that can be read, but that the user may not have meant.
module wakeseq.read;

import :advice;
import :records;
import :schema;
import :sheet;
import :values;
import wakeseq.model;
import wakeseq.std;
import wakeseq.support.text;
import wakeseq.support.words;

namespace wakeseq {
namespace {

bool says_cancelled(std::string_view cell) {
  const std::string word = simplified(cell);
  return word.starts_with("cancel") || word.starts_with("annul") || is_among(word, "cnl cnx cx cxl cxx");
}

bool says_yes(std::string_view cell) {
  return as_number(cell) == 1 || is_among(text::lower(cell), "true yes y");
}

/// True if it warned.
bool warn_of_cancellations(const Records& records, std::size_t column) {
  const Sheet& sheet = records.sheet;
  const std::string key = simplified(sheet.header[column]);
  const bool is_yes_or_no =
      is_among(inner_key(sheet.header[column]), "cancelled canceled iscancelled iscanceled");
  const auto is_in_key = [&](std::string_view word) { return key.find(word) != std::string::npos; };
  if (!is_yes_or_no && std::ranges::none_of(split("stat remark comment info note", " "), is_in_key))
    return false;
  std::set<Setting> tests;
  std::size_t count = 0;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const std::string_view cell = sheet.cell(row, column);
    if (!says_cancelled(cell) && !(is_yes_or_no && says_yes(cell))) continue;
    ++count;
    if (tests.size() < most_names_shown)
      tests.insert({"where", text::format("{}!={}", sheet.header[column], cell)});
  }
  if (count == 0) return false;
  records.findings.warn(code::doubtful,
                        say("scheduling {} that {} marks as cancelled; to leave such flights out, pass {}",
                            counted(count, "flight"), in_quotes(sheet.header[column]),
                            remedy(Remedy(tests.begin(), tests.end()))));
  return true;
}

/// Statistics mark a cancelled flight only by the time at which it went, which it lacks.
void warn_of_unflown(const Records& records, Operation operation) {
  if (records.column(Field::actual)) return;  // On a live day, such a flight has yet to go.
  const Sheet& sheet = records.sheet;
  const std::string_view keys =
      operation == Operation::takeoff
          ? "deptime departuretime atd atot actualdeparture actualdeparturetime actualoffblocktime"
          : "arrtime arrivaltime ata aldt actualarrival actualarrivaltime";
  const auto found = std::ranges::find_if(
      sheet.header, [&](const std::string& header) { return is_among(inner_key(header), keys); });
  if (found == sheet.header.end()) return;
  std::size_t count = 0;
  for (std::size_t row = 0; row < sheet.rows(); ++row)
    count += says_nothing(sheet.cell(row, found - sheet.header.begin())) ? 1 : 0;
  // On a live board most flights have yet to go.
  if (count == 0 || 2 * count > sheet.rows()) return;
  records.findings.warn(code::doubtful,
                        say("scheduling {} with no {}, perhaps cancelled; to leave such flights out, pass {}",
                            counted(count, "flight"), in_quotes(*found), remedy("where", *found + "!=")));
}

/// A board's `origin` for a takeoff is blank or this airport, so several values mean several airports.
void warn_of_other_airports(const Records& records, const std::vector<Flight>& flights, Operation operation) {
  const std::optional<std::size_t> column = airport_column(records.sheet, operation);
  std::vector<std::string_view> airports;
  for (std::size_t row = 0; column && row < flights.size(); ++row) {
    const std::string_view airport = records.sheet.cell(row, *column);
    if (flights[row].operation == operation && !says_nothing(airport)) airports.push_back(airport);
  }
  const Census census = census_of(airports);
  if (!column || census.distinct < 2) return;
  const std::string& header = records.sheet.header[*column];
  const Message mend =
      airports.size() < flights.size() && records.column(Field::operation)
          ? "keep one airport's rows with " + mention("where")
          : "for the busiest alone, pass " + remedy("where", text::format("{}={}", header, census.commonest));
  records.findings.warn(code::doubtful,
                        say("by {}, the {}s are at {} airports, but all get the same runway; {}",
                            in_quotes(header), name_of(operation), census.distinct, mend));
}

/// In a list of aircraft, a weight is more often kilograms or pounds than a cost.
void warn_of_masses(const Records& records, const std::vector<Flight>& flights) {
  constexpr double lightest_aircraft = 500;
  const auto is_mass = [](const Flight& flight) { return flight.weight >= lightest_aircraft; };
  if (!records.column(Field::weight) || records.schema.mapped.contains(Field::weight)) return;
  if (2 * std::ranges::count_if(flights, is_mass) <= std::ssize(flights)) return;
  records.findings.warn(
      code::guess, "taking weight as the cost of a second of delay; if it is the aircraft's mass, pass " +
                       remedy("map", "weight="));
}

void warn_of_numbered_flights(const Records& records) {
  const Sheet& sheet = records.sheet;
  Message mend = mention("map", "id=HEADER") + " takes a column";
  double best_fit = 0;
  for (std::size_t column = 0; column < sheet.header.size(); ++column) {
    const double fit = fit_as_id(sheet, column);
    if (fit > best_fit) mend = "for their own names, try " + remedy("map", "id=" + sheet.header[column]);
    best_fit = std::max(best_fit, fit);
  }
  records.findings.warn(code::guess, "there is no id column, so flights are named by their row; " + mend);
}

}  // namespace

void warn_of_doubtful_rows(const Records& records, const std::vector<Flight>& flights) {
  if (flights.empty()) return;
  if (!records.has(Field::id)) warn_of_numbered_flights(records);
  if (!records.has(Field::operation))
    records.findings.warn(
        code::guess,
        "there is no operation column, so each row is a landing or a takeoff by the time that it has");
  warn_of_masses(records, flights);
  bool has_status = false;
  for (std::size_t column = 0; column < records.sheet.header.size(); ++column)
    has_status = warn_of_cancellations(records, column) || has_status;
  for (const Operation operation : {Operation::landing, Operation::takeoff}) {
    warn_of_other_airports(records, flights, operation);
    if (!has_status && std::ranges::count(flights, operation, &Flight::operation) == std::ssize(flights))
      warn_of_unflown(records, operation);
  }
}

}  // namespace wakeseq
