// The names under which aircraft types are written.
module wakeseq.read;

import :classes;
import :scanner;
import :values;
import wakeseq.model;
import wakeseq.rules.aircraft;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

struct IataCodes {
  std::string_view designator;
  std::string_view codes;
};

struct Family {
  std::string_view codes;
  std::string_view members;
};

// The codes of common airliners, with their freighters and their versions with winglets.
// clang-format off
constexpr auto iata_codes = std::to_array<IataCodes>({
    {"A306", "AB6 ABY"}, {"A310", "310 312 313"}, {"A318", "318 32C"}, {"A319", "319 31B 32D"}, {"A320", "320 32A"},
    {"A321", "321 32B 32X"}, {"A19N", "31N"}, {"A20N", "32N"}, {"A21N", "32Q"}, {"A332", "332 33F 33X"}, {"A333", "333"},
    {"A338", "338"}, {"A339", "339"}, {"A342", "342"}, {"A343", "343"}, {"A345", "345"}, {"A346", "346"},
    {"A359", "359"}, {"A35K", "351"}, {"A388", "380 388"}, {"BCS1", "221 CS1"}, {"BCS3", "223 CS3"},
    {"B712", "717"}, {"B733", "733 73C 73Y"}, {"B734", "734 73P"}, {"B735", "735 73E"}, {"B736", "736"},
    {"B737", "73G 73W 7S7"}, {"B738", "738 73H 73K 73U 7S8"}, {"B739", "739 73J"}, {"B37M", "7M7"}, {"B38M", "7M8"},
    {"B39M", "7M9"}, {"B744", "744 74E 74Y"}, {"B748", "748 74H 74N"}, {"B752", "752 75F 75W"}, {"B753", "753 75T"},
    {"B762", "762 76X"}, {"B763", "763 76V 76W 76Y"}, {"B764", "764"}, {"B772", "772"}, {"B773", "773"},
    {"B77L", "77F 77L 77X"}, {"B77W", "77W"}, {"B788", "788"}, {"B789", "789"}, {"B78X", "781 78J"},
    {"AT43", "AT4"}, {"AT45", "AT5"}, {"AT72", "AT7"}, {"DH8A", "DH1"}, {"DH8B", "DH2"}, {"DH8C", "DH3"},
    {"DH8D", "DH4"}, {"CRJ1", "CR1"}, {"CRJ2", "CR2"}, {"CRJ7", "CR5 CR7"}, {"CRJ9", "CR9 CRA"}, {"CRJX", "CRK"},
    {"E135", "ER3 ERD"}, {"E145", "ER4"}, {"E170", "E70"}, {"E75S", "E75"}, {"E75L", "E7W"}, {"E190", "E90"},
    {"E195", "E95"}, {"E290", "290"}, {"E295", "295"}, {"F100", "100"}, {"RJ85", "AR8"}, {"RJ1H", "AR1"},
    {"MD11", "M11 M1F"}, {"MD82", "M82"}, {"MD83", "M83"}, {"MD88", "M88"}, {"MD90", "M90"}, {"SB20", "S20"},
    {"SF34", "SF3"}, {"SU95", "SU9"}, {"B3XM", "7MJ"}, {"B732", "732"}, {"B722", "722"}, {"B742", "742"},
    {"B743", "743"}, {"B779", "779"}, {"A30B", "AB4"}, {"A124", "A4F"}, {"B461", "141"}, {"B462", "142"},
    {"B463", "143"}, {"RJ70", "AR7"}, {"B190", "BE1 BEH"}, {"C919", "919"}, {"D228", "D28"}, {"D328", "D38"},
    {"J328", "FRJ"}, {"DHC6", "DHT"}, {"DHC7", "DH7"}, {"E120", "EM2"}, {"IL76", "IL7"}, {"IL96", "IL9"},
    {"JS31", "J31"}, {"JS32", "J32"}, {"JS41", "J41"}, {"MD81", "M81"}, {"MD87", "M87"}, {"L410", "L4T"},
    {"DC10", "D10 D11 D1F"}, {"L101", "L10 L15"}, {"AN26", "A26"}, {"A225", "A25"}});

constexpr auto families = std::to_array<Family>({
    {"220", "BCS1 BCS3"}, {"32S", "A318 A319 A320 A321 A19N A20N A21N"}, {"330", "A332 A333 A338 A339"},
    {"340", "A342 A343 A345 A346"}, {"350", "A359 A35K"}, {"AB3 ABF", "A306 A30B"}, {"727", "B721 B722"},
    {"737 73F", "B732 B733 B734 B735 B736 B737 B738 B739 B37M B38M B39M B3XM"},
    {"747 74F", "B741 B742 B743 B744 B748 B74R B74S"}, {"757", "B752 B753"}, {"767 76F", "B762 B763 B764"},
    {"777", "B772 B773 B77L B77W"}, {"787", "B788 B789 B78X"}, {"146", "B461 B462 B463"},
    {"ARJ", "RJ70 RJ85 RJ1H"}, {"ATR ATF", "AT43 AT45 AT46 AT72 AT73 AT75 AT76"},
    {"CRJ", "CRJ1 CRJ2 CRJ7 CRJ9 CRJX"}, {"DH8", "DH8A DH8B DH8C DH8D"}, {"DC9", "DC91 DC92 DC93 DC94 DC95"},
    {"EMJ", "E170 E75L E75S E190 E195"}, {"ERJ", "E135 E145"}, {"M80", "MD81 MD82 MD83 MD87 MD88"}});
// clang-format on

std::vector<std::string_view> members_of(std::string_view code) {
  for (const auto& [designator, codes] : iata_codes) {
    if (is_among(code, codes)) return {designator};
  }
  for (const auto& [codes, members] : families) {
    if (is_among(code, codes)) return split(members, " ");
  }
  return {};
}

/// Airbus's and Boeing's model numbers are their IATA codes, and the first digit of a series mostly completes
/// that of one member: A330-300 is 333. Where the series leaves a doubt, the whole family stands.
std::vector<std::string_view> members_of_model(std::string_view name) {
  Scanner scanner{name};
  const bool has_maker = scanner.take("AIRBUS ") || scanner.take("BOEING ");
  const bool is_airbus = scanner.take("A");
  const bool is_boeing = !is_airbus && (scanner.take("B") || has_maker || name.find('-') == 3);
  const std::string_view model = scanner.digits();
  const bool is_model = is_airbus ? is_among(model, "220 310 318 319 320 321 330 340 350 380")
                                  : is_boeing && is_among(model, "717 727 737 747 757 767 777 787");
  if (!is_model) return {};
  const std::string_view series = scanner.rest;
  std::vector<std::string_view> family = members_of(model);
  if (family.size() == 1) {
    const bool is_neo = is_among(model, "319 320 321") && series.find('N') != std::string_view::npos;
    return is_neo ? members_of("32S") : family;
  }
  // The 737-8 is a MAX, and the 777-300ER is another type than the 777-300.
  const bool is_plain = model == "737" ? series.size() >= 4 && series.find('M') == std::string_view::npos
                                       : series.size() >= 2 && model != "777";
  if (!is_plain || series.front() != '-') return family;
  const std::string code = text::format("{}{}", model.substr(0, 2), series.substr(1, 1));
  const std::vector<std::string_view> member = members_of(code == "737" ? "73G" : code);
  return member.size() == 1 && std::ranges::count(family, member.front()) > 0 ? member : family;
}

}  // namespace

WrittenType split_type(std::string_view word) {
  const std::string upper = text::upper(word);
  std::string_view type = upper;
  WrittenType written;
  // A board adds the registration: B738 (EI-DWF).
  if (const std::size_t bracket = type.find('('); bracket != std::string_view::npos && type.ends_with(')')) {
    type = trimmed(type.substr(0, bracket));
    written.has_extras = true;
  }
  // The FAA puts the category first, and then a letter at the end is the equipment: H/B744/L.
  const bool has_prefix = type.size() > 2 && type[1] == '/';
  if (has_prefix) {
    if (is_among(type.substr(0, 1), "J H M L")) written.filed_letter = type.substr(0, 1);
    written.has_extras = written.has_extras || written.filed_letter.empty();
    type.remove_prefix(2);
  }
  // ICAO puts it last, before any equipment: B738/M-SDFG/LB1.
  const std::size_t slash = type.find('/');
  const std::string_view suffix = slash == std::string_view::npos ? "" : trimmed(type.substr(slash + 1));
  if (suffix.size() == 1 || suffix.find('-') == 1) {
    const bool is_category = !has_prefix && is_among(suffix.substr(0, 1), "J H M L");
    if (is_category) written.filed_letter = suffix.substr(0, 1);
    written.has_extras = written.has_extras || !is_category || suffix.size() > 1;
    type = trimmed(type.substr(0, slash));
  }
  if (type.empty()) return {.type = upper};
  written.type = type;
  return written;
}

std::vector<std::string_view> iata_members(std::string_view code) {
  if (code.size() == 3) return members_of(code);
  return find_aircraft_type(code) ? std::vector<std::string_view>() : members_of_model(code);
}

}  // namespace wakeseq
