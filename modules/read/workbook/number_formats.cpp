// A workbook keeps a date as a number, and only the cell's format shows that it is one (ECMA-376, 18.8.30).
module wakeseq.read;

import :archive;
import :stamps;
import :values;
import :worksheet;
import wakeseq.model;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

/// The formats that a workbook need not spell out. 27 to 36 and 50 to 58 are East Asian.
NumberKind built_in_kind(std::string_view id) {
  if (is_among(id, "14 15 16 17 27 28 29 30 31 36 50 51 54 57 58")) return NumberKind::date;
  return is_among(id, "18 19 20 21 22 32 33 34 35 45 46 47 52 53 55 56") ? NumberKind::time
                                                                         : NumberKind::plain;
}

/// The code without its quoted text, escaped characters, colours and locales, whose letters mean nothing.
std::string placeholders_of(std::string_view code) {
  std::string kept;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (c == '\\' || c == '_' || c == '*') {
      ++at;
    } else if (c == '"' || c == '[') {
      const std::size_t end = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
      if (c == '[' && is_among(code.substr(at + 1, end - at - 1), "h hh m mm s ss")) kept += 'h';
      at = end;
    } else {
      kept += c;
    }
  }
  return kept;
}

NumberKind kind_of_code(std::string_view code) {
  const std::string placeholders = placeholders_of(text::lower(code));
  if (placeholders == "0000") return NumberKind::hhmm;
  if (placeholders.find_first_of("hs") != std::string::npos) return NumberKind::time;
  return placeholders.find_first_of("ymd") != std::string::npos ? NumberKind::date : NumberKind::plain;
}

}  // namespace

std::vector<NumberKind> read_styles(Archive& archive, const std::string& part) {
  constexpr std::size_t most_styles = 1'000'000;
  std::map<std::string, NumberKind, std::less<>> own_formats;
  std::vector<NumberKind> styles;
  std::string section;
  const auto open = [&](const Tag& tag) {
    if (tag.name == "numFmts" || tag.name == "cellXfs") section = tag.name;
    if (section == "numFmts" && tag.name == "numFmt")
      own_formats.emplace(tag["numFmtId"], kind_of_code(tag["formatCode"]));
    if (section == "cellXfs" && tag.name == "xf") {
      const auto own = own_formats.find(tag["numFmtId"]);
      styles.push_back(own == own_formats.end() ? built_in_kind(tag["numFmtId"]) : own->second);
    }
    if (styles.size() + own_formats.size() > most_styles) archive.refuse_size(most_styles, "styles");
  };
  const auto close = [&](std::string_view name) {
    if (name == section) section.clear();
  };
  archive.read(part, {.open = open, .close = close});
  return styles;
}

std::string number_text(std::string_view written, NumberKind kind, bool counts_from_1904) {
  constexpr double last_serial = 2'957'000;  // In the year 9995.
  constexpr std::int64_t days_from_1900_to_1904 = 1'462;
  const std::optional<double> number = as_number(written);
  if (!number) return std::string(written);
  if (kind == NumberKind::hhmm && is_digits(written)) return text::format("{:0>4}", written);
  // A spreadsheet shows fifteen digits, which hide what binary fractions add to 0.3.
  if (kind == NumberKind::plain || kind == NumberKind::hhmm || *number < 0 || *number > last_serial)
    return text::format("{:.15g}", *number);
  const Seconds seconds = std::llround(*number * seconds_a_day);
  // A time that a formula took past midnight still has no date.
  if (*number < 2) return format_time(seconds, {.style = Clock::Style::time_of_day});
  const std::int64_t first_day = (counts_from_1904 ? days_from_1900_to_1904 : 0) - serial_of_1970;
  const std::string moment = format_time(seconds, {.style = Clock::Style::date_time, .first_day = first_day});
  const bool is_whole_day = kind == NumberKind::date && time_in_day(seconds) == 0;
  return is_whole_day ? moment.substr(0, moment.find('T')) : moment;
}

}  // namespace wakeseq
