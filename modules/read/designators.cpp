module;
#include <array>
#include <string>
#include <string_view>

module wakeseq.read;

import :values;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.support.text;

namespace wakeseq {
namespace {

struct IataCodes {
  std::string_view designator;
  std::string_view codes;
};

// Common airliners. A code that covers a family (32S, 737, 747, 777) names no one type, and is left out.
// clang-format off
constexpr auto iata_codes = std::to_array<IataCodes>({
    {"A306", "AB6 ABY"}, {"A310", "310 312 313"}, {"A318", "318"}, {"A319", "319"}, {"A320", "320 32A"},
    {"A321", "321 32B"}, {"A19N", "31N"}, {"A20N", "32N"}, {"A21N", "32Q"}, {"A332", "332 33X"}, {"A333", "333"},
    {"A338", "338"}, {"A339", "339"}, {"A342", "342"}, {"A343", "343"}, {"A345", "345"}, {"A346", "346"},
    {"A359", "359"}, {"A35K", "351"}, {"A388", "380 388"}, {"BCS1", "221 CS1"}, {"BCS3", "223 CS3"},
    {"B712", "717"}, {"B733", "733 73C"}, {"B734", "734"}, {"B735", "735 73E"}, {"B736", "736"},
    {"B737", "73G 73W"}, {"B738", "738 73H"}, {"B739", "739 73J"}, {"B37M", "7M7"}, {"B38M", "7M8"},
    {"B39M", "7M9"}, {"B744", "744 74Y"}, {"B748", "748 74H 74N"}, {"B752", "752 75W"}, {"B753", "753"},
    {"B762", "762"}, {"B763", "763 76W 76Y"}, {"B764", "764"}, {"B772", "772"}, {"B773", "773"},
    {"B77L", "77L 77X"}, {"B77W", "77W"}, {"B788", "788"}, {"B789", "789"}, {"B78X", "781"},
    {"AT43", "AT4"}, {"AT45", "AT5"}, {"AT72", "AT7"}, {"DH8A", "DH1"}, {"DH8B", "DH2"}, {"DH8C", "DH3"},
    {"DH8D", "DH4"}, {"CRJ1", "CR1"}, {"CRJ2", "CR2"}, {"CRJ7", "CR7"}, {"CRJ9", "CR9"}, {"CRJX", "CRK"},
    {"E135", "ER3"}, {"E145", "ER4"}, {"E170", "E70"}, {"E75S", "E75"}, {"E75L", "E7W"}, {"E190", "E90"},
    {"E195", "E95"}, {"E290", "290"}, {"E295", "295"}, {"F100", "100"}, {"RJ85", "AR8"}, {"RJ1H", "AR1"},
    {"MD11", "M11 M1F"}, {"MD82", "M82"}, {"MD83", "M83"}, {"MD88", "M88"}, {"MD90", "M90"}, {"SB20", "S20"},
    {"SF34", "SF3"}, {"SU95", "SU9"}});
// clang-format on

/// Flight plans put a letter before or after the type: H/B744/L, B738/M, B738/M-SDFG/LB1. It is dropped,
/// since its meaning depends on the scheme.
std::string_view without_letters(std::string_view type) {
  if (type.size() > 2 && type[1] == '/') type.remove_prefix(2);
  const std::size_t slash = type.find('/');
  if (slash == std::string_view::npos) return type;
  const std::string_view suffix = trimmed(type.substr(slash + 1));
  const bool is_letter = suffix.size() == 1 || suffix.find('-') == 1;
  return is_letter ? trimmed(type.substr(0, slash)) : type;
}

}  // namespace

std::string designator_of(std::string_view type, Operation operation, const Regime& regime) {
  std::string whole = text::upper(type);
  if (regime.find_type(operation, whole)) return whole;
  const std::string_view bare = without_letters(whole);
  if (bare.empty()) return whole;
  if (!regime.find_type(operation, bare)) {
    for (const auto& [designator, codes] : iata_codes) {
      if (is_among(bare, codes)) return std::string(designator);
    }
  }
  return std::string(bare);
}

}  // namespace wakeseq
