module wakeseq.support.words;

import wakeseq.std;
import wakeseq.support.files;
import wakeseq.support.text;

namespace wakeseq {
namespace {

using Span = std::pair<char32_t, char32_t>;

template <std::size_t size>
bool is_in(char32_t character, const std::array<Span, size>& spans) {
  return std::ranges::any_of(
      spans, [&](const Span& span) { return character >= span.first && character <= span.second; });
}

std::string spell_out(std::string_view words, bool keep_line_ends) {
  if (std::ranges::all_of(words, [](char c) { return c >= ' ' && c <= '~'; })) return std::string(words);
  std::string shown;
  while (!words.empty()) {
    const std::string_view before = words;
    const std::optional<char32_t> character = take_character(words);
    if (character && (!is_control(*character) || (keep_line_ends && character == U'\n'))) {
      shown.append(before.substr(0, before.size() - words.size()));
    } else {
      const char32_t code = character.value_or(static_cast<unsigned char>(before.front()));
      shown += code > 0xFF ? text::format("\\u{:04x}", code) : text::format("\\x{:02x}", code);
    }
  }
  return shown;
}

bool is_formula(std::string_view cell) {
  const std::size_t first = cell.find_first_not_of("' \n");
  return first != std::string_view::npos && cell.find_first_of("=+-@", first) == first;
}

}  // namespace

bool is_control(char32_t character) {
  constexpr std::array<Span, 5> controls{
      {{0, 0x1F}, {0x7F, 0x9F}, {0x200E, 0x200F}, {0x2028, 0x202E}, {0x2066, 0x2069}}};
  return (character < U' ' || character > U'~') && is_in(character, controls);
}

// The C library's wcwidth needs a locale, and no locale may change our output.
std::size_t display_width(std::string_view words) {
  constexpr std::array<Span, 3> narrow_as_nothing{{{0x300, 0x36F}, {0x200B, 0x200D}, {0xFE00, 0xFE0F}}};
  constexpr std::array<Span, 7> wide{{{0x1100, 0x115F},
                                      {0x2E80, 0xA4CF},
                                      {0xAC00, 0xD7A3},
                                      {0xF900, 0xFAFF},
                                      {0xFF00, 0xFF60},
                                      {0x1F300, 0x1FAFF},
                                      {0x20000, 0x3FFFD}}};
  std::size_t width = 0;
  while (!words.empty()) {
    const char32_t character = take_character(words).value_or(U'?');
    if (character < 0x80) {
      ++width;
    } else if (!is_in(character, narrow_as_nothing)) {
      width += is_in(character, wide) ? 2 : 1;
    }
  }
  return width;
}

std::string printable(std::string_view words) { return spell_out(words, false); }
std::string printable_lines(std::string_view words) { return spell_out(words, true); }

std::string format_number(double number) {
  std::string written = text::format("{:.2f}", number);
  if (written.ends_with(".00")) written.resize(written.size() - 3);
  return written == "-0" ? "0" : written;
}

std::string format_duration(std::int64_t seconds) {
  std::vector<std::string> parts;
  if (seconds >= 3600) parts.push_back(text::format("{} h", seconds / 3600));
  if (seconds / 60 % 60 > 0) parts.push_back(text::format("{} min", seconds / 60 % 60));
  if (seconds < 60 || seconds % 60 > 0)
    parts.push_back(text::format("{} s", seconds < 0 ? seconds : seconds % 60));
  return text::join(parts, " ");
}

std::string counted(std::size_t count, std::string_view noun) {
  return text::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string guard_formula(std::string_view cell) { return (is_formula(cell) ? "'" : "") + std::string(cell); }

std::string_view unguard_formula(std::string_view cell) {
  return cell.starts_with('\'') && is_formula(cell) ? cell.substr(1) : cell;
}

}  // namespace wakeseq
