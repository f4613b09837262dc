// What a column looks like.
module wakeseq.read;

import :advice;
import :classes;
import :records;
import :schema;
import :sheet;
import :stamps;
import :values;
import wakeseq.model;
import wakeseq.rules.aircraft;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

using Cells = std::vector<std::string_view>;

/// Real columns have stray cells, so this share of fitting ones is enough.
constexpr double most = 0.6;

double share_of(const Cells& cells, const std::function<bool(std::string_view)>& fits) {
  return cells.empty()
             ? 0
             : static_cast<double>(std::ranges::count_if(cells, fits)) / static_cast<double>(cells.size());
}

bool mentions(const std::string& header, std::string_view words) {
  const std::string key = simplified(header);
  return std::ranges::any_of(split(words, " "),
                             [&](std::string_view word) { return key.find(word) != std::string::npos; });
}

/// LX318, DLH4AB, U2 8041.
bool is_callsign(std::string_view word) {
  constexpr std::size_t longest = 8;
  const auto is_letter = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto belongs = [&](char c) { return is_letter(c) || is_digit(c) || c == ' '; };
  return word.size() >= 3 && word.size() <= longest && std::ranges::all_of(word, belongs) &&
         std::ranges::any_of(word.substr(0, 2), is_letter) && std::ranges::any_of(word.substr(2), is_digit);
}

/// Many rare designators, such as A10 and B2, are also names of gates.
bool is_common_designator(std::string_view word) {
  const std::optional<AircraftType> type = find_aircraft_type(word);
  return type && type->is_common() && word.size() == 4;
}

bool is_common_type(std::string_view word) {
  const std::string type = split_type(word).type;
  return is_common_designator(type) || !iata_members(type).empty();
}

/// Whether `parse` takes the cell under some order of day and month.
bool parses(std::string_view word, const std::function<void(std::string_view, const ReadOptions&)>& parse) {
  using DateOrder = ReadOptions::DateOrder;
  const DateOrder order = date_order_of(word);
  try {
    parse(word, {.date_order = order == DateOrder::detect ? DateOrder::day_first : order,
                 .bare_times = ReadOptions::BareTimes::hhmm});
    return true;
  } catch (const Error&) {
    return false;
  }
}

/// A time that could be nothing else, unlike 805.
bool is_plainly_time(std::string_view word) {
  if (as_number(word))
    return looks_like_unix_time(word) || as_compact(word, true) ||
           (is_recent_serial(word) && looks_like_serial(word));
  return as_day_time(word) ||
         (word.find_first_of(":Z") != std::string_view::npos && parses(word, parse_stamp));
}

}  // namespace

std::string inner_key(const std::string& header) { return key_of(header.substr(header.rfind('.') + 1)); }

Cells sample_of(const Sheet& sheet, std::size_t column) {
  constexpr std::size_t size = 200;
  Cells cells;
  // An odd step meets both operations of a list in which they alternate.
  const std::size_t step = (sheet.rows() / size) | 1U;
  for (std::size_t row = 0; row < sheet.rows(); row += step) {
    if (!says_nothing(sheet.cell(row, column))) cells.push_back(sheet.cell(row, column));
  }
  return cells;
}

Census census_of(const Cells& cells) {
  std::map<std::string_view, std::size_t> counts;
  Census census;
  for (const std::string_view cell : cells) {
    if (++counts[cell] <= census.count) continue;
    census.commonest = cell;
    census.count = counts[cell];
  }
  census.distinct = counts.size();
  return census;
}

Census census_of(const Sheet& sheet, std::optional<std::size_t> column) {
  Cells cells;
  for (std::size_t row = 0; column && row < sheet.rows(); ++row) {
    if (!says_nothing(sheet.cell(row, *column))) cells.push_back(sheet.cell(row, *column));
  }
  return census_of(cells);
}

bool mostly_look_like_hhmm(std::vector<std::string_view> cells, bool have_dates) {
  const std::size_t size = cells.size();
  const std::size_t strays = std::erase_if(cells, [](std::string_view word) { return !is_hhmm(word); });
  return strays * rows_a_stray <= size && look_like_hhmm(cells, have_dates && strays == 0);
}

std::string_view likely_date_order(const Cells& cells) {
  if (share_of(cells, [](std::string_view word) { return word.ends_with("AM") || word.ends_with("PM"); }) >=
      most)
    return "mdy";
  // A list is likelier to span days of one month than the same day of several months.
  std::set<std::string_view> firsts;
  std::set<std::string_view> seconds;
  for (const std::string_view cell : cells) {
    const Cells parts = split(cell, "/-");
    if (parts.size() < 2) continue;
    firsts.insert(parts[0]);
    seconds.insert(parts[1]);
  }
  if (firsts.size() == seconds.size()) return "";
  return firsts.size() > seconds.size() ? "dmy" : "mdy";
}

std::optional<Operation> operation_by_time_header(const Records& records) {
  const std::optional<std::size_t> column = records.column(Field::earliest);
  if (!column) return {};
  const std::string key = inner_key(records.sheet.header[*column]);
  for (const Heading& heading : records.schema.headings) {
    if (std::ranges::none_of(heading.ranks, [&](std::string_view keys) { return is_among(key, keys); }))
      continue;
    if (heading.field == Field::earliest_landing) return Operation::landing;
    if (heading.field == Field::earliest_takeoff) return Operation::takeoff;
  }
  return {};
}

double fit_as_id(const Sheet& sheet, std::size_t column) {
  const Cells cells = sample_of(sheet, column);
  const std::string& header = sheet.header[column];
  if (share_of(cells, is_callsign) < most || share_of(cells, is_common_type) >= most ||
      mentions(header, "tail reg gate stand"))
    return 0;
  const double variety = static_cast<double>(census_of(cells).distinct) / static_cast<double>(cells.size());
  return variety < most ? 0 : variety + (mentions(header, "callsign") ? 1 : 0);
}

double fit_as_operation(const Sheet& sheet, std::size_t column) {
  const Cells cells = sample_of(sheet, column);
  const double landings =
      share_of(cells, [](std::string_view word) { return as_operation(word) == Operation::landing; });
  const double takeoffs =
      share_of(cells, [](std::string_view word) { return as_operation(word) == Operation::takeoff; });
  const double words = share_of(cells, [](std::string_view word) { return word.size() > 2; });
  // A column of one letter, such as S for "scheduled", could be anything.
  constexpr double nearly_all = 0.9;
  if (landings + takeoffs < nearly_all || (words < most && (landings == 0 || takeoffs == 0))) return 0;
  if (mentions(sheet.header[column], "terminal gate concourse cat class wake wtc")) return 0;
  return landings + takeoffs + words;
}

double fit_as_type(const Sheet& sheet, std::size_t column) {
  const Cells cells = sample_of(sheet, column);
  const double share = share_of(cells, is_common_type);
  // 320 and 738 may be times or distances.
  if (share_of(cells, is_digits) >= most &&
      !mentions(sheet.header[column], "typ equip eqp aircraft acft model"))
    return 0;
  // The code of a family may not settle the class.
  const double families =
      share_of(cells, [](std::string_view word) { return iata_members(split_type(word).type).size() > 1; });
  return share < most ? 0 : share + share_of(cells, is_common_designator) - families / 2;
}

double fit_as_class(const Sheet& sheet, std::size_t column) {
  const bool is_named = mentions(sheet.header[column], "wake turb wtc wirbel");
  const double share = share_of(sample_of(sheet, column), [&](std::string_view word) {
    const std::string name = simplified(word);
    return is_among(name, "super heavy medium light large small") || (is_named && is_among(name, "j h m l"));
  });
  return share < most ? 0 : share;
}

double fit_as_date(const Sheet& sheet, std::size_t column) {
  const Cells cells = sample_of(sheet, column);
  const double share =
      share_of(cells, [](std::string_view word) { return !as_number(word) && parses(word, parse_date); });
  return share < most ? 0 : share;
}

double fit_as_earliest(const Sheet& sheet, std::size_t column, std::optional<Operation> operation) {
  const std::string& header = sheet.header[column];
  const Cells cells = sample_of(sheet, column);
  if (mentions(header, "delay elapsed enroute fuel taxi airtime duration updated logon created blk"))
    return 0;
  const bool is_plain = share_of(cells, is_plainly_time) >= most;
  const bool are_numbers =
      share_of(cells, [](std::string_view word) { return as_number(word).has_value(); }) >= most;
  if (!is_plain && !(are_numbers && mentions(header, "time zeit earl ready eta etd sched"))) return 0;
  // The operation's own end of the flight counts most, and then a plan rather than what happened.
  constexpr double base = 8;
  double fit = base + (is_plain ? 0.5 : 0) + (census_of(cells).distinct > 1 ? 1 : 0);
  const bool is_departure = mentions(header, "dep off first abflug std etd");
  const bool is_arrival = mentions(header, "arr land last ankunft eta");
  if (operation && is_departure != is_arrival)
    fit += is_departure == (operation == Operation::takeoff) ? 3 : -3;
  if (mentions(header, "sched plan filed crs estim expect earl")) fit += 1;
  if (mentions(header, "actual effective real latest")) fit -= 1;
  return fit;
}

std::optional<std::size_t> airport_column(const Sheet& sheet, Operation operation) {
  const std::string_view keys = operation == Operation::takeoff
                                    ? "origin orig adep from dep departure originairport departureairport "
                                      "depairport estdepartureairport"
                                    : "destination dest ades to arr arrival destinationairport "
                                      "arrivalairport arrairport estarrivalairport";
  // A code or a name, such as "Singapore (SIN)". The same headers stand above times too.
  const auto is_airport = [](std::string_view word) {
    return word.size() >= 3 && word.front() >= 'A' && word.front() <= 'Z' &&
           word.find(':') == std::string_view::npos;
  };
  for (std::size_t column = 0; column < sheet.header.size(); ++column) {
    const auto is_key = [&](std::string_view part) { return is_among(key_of(part), keys); };
    if (std::ranges::any_of(split(sheet.header[column], "."), is_key) &&
        share_of(sample_of(sheet, column), is_airport) >= most)
      return column;
  }
  return {};
}

}  // namespace wakeseq
