module wakeseq.rules.aircraft;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {
namespace {

// A row reads "A320 D M F * 136".
constexpr std::size_t designator_width = 4;
constexpr std::size_t first_class_column = 5;
constexpr std::size_t class_width = 2;
constexpr std::size_t common_column = 11;
constexpr std::size_t row_width = 16;

constexpr std::string_view rows =
#include "aircraft_rows.inc"
    ;
static_assert(rows.size() % row_width == 0, "a row of aircraft.txt has the wrong width");

/// A designator as a number that sorts as the table does, since the checker looks one up for each pair.
std::uint32_t key_of(std::string_view designator) {
  std::uint32_t key = 0;
  for (std::size_t i = 0; i < designator_width; ++i)
    key = key << 8 | static_cast<unsigned char>(i < designator.size() ? designator[i] : ' ');
  return key;
}

std::vector<std::uint32_t> all_keys() {
  std::vector<std::uint32_t> keys;
  for (std::size_t start = 0; start < rows.size(); start += row_width)
    keys.push_back(key_of(rows.substr(start)));
  return keys;
}

}  // namespace

std::string_view name_of(Scheme scheme) {
  return std::array{"recat-eu", "icao", "faa-cwt"}.at(static_cast<std::size_t>(scheme));
}

std::string_view AircraftType::designator() const {
  std::size_t length = designator_width;
  while (row_[length - 1] == ' ') --length;
  return row_.substr(0, length);
}

std::string_view AircraftType::wake_class(Scheme scheme) const {
  const std::size_t column = first_class_column + class_width * static_cast<std::size_t>(scheme);
  return row_.substr(column, row_[column] == '-' ? 0 : 1);
}

bool AircraftType::is_common() const { return row_[common_column] == '*'; }

std::optional<int> AircraftType::approach_kt() const {
  const std::string_view digits = row_.substr(row_.rfind(' ') + 1);
  int knots = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), knots).ec != std::errc{}) return {};
  return knots;
}

std::size_t aircraft_type_count() { return rows.size() / row_width; }

AircraftType aircraft_type(std::size_t index) {
  return AircraftType(rows.substr(index * row_width, row_width));
}

std::optional<AircraftType> find_aircraft_type(std::string_view designator) {
  if (designator.empty() || designator.size() > designator_width) return {};
  static const std::vector<std::uint32_t> keys = all_keys();
  const auto found = std::ranges::lower_bound(keys, key_of(designator));
  if (found == keys.end()) return {};
  const AircraftType type = aircraft_type(found - keys.begin());
  return type.designator() == designator ? std::optional(type) : std::nullopt;
}

std::optional<int> approach_kt(std::string_view designator) {
  const std::optional<AircraftType> type = find_aircraft_type(designator);
  return type ? type->approach_kt() : std::nullopt;
}

std::map<std::string, std::string> known_types(const Regime& regime, Operation operation) {
  std::map<std::string, std::string> types = regime.rules(operation).types;
  for (std::size_t index = 0; index < aircraft_type_count(); ++index) {
    const std::string_view designator = aircraft_type(index).designator();
    if (const std::optional<std::size_t> wake_class = regime.find_type(operation, designator))
      types.emplace(designator, regime.table(operation).names[*wake_class]);
  }
  return types;
}

}  // namespace wakeseq
