module;
#include <iconv.h>

module wakeseq.support.files;

import wakeseq.std;
import wakeseq.support.error;
import wakeseq.support.text;

namespace wakeseq {
namespace {

struct Signature {
  std::string_view start;
  const char* meaning;
};

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

// The mark of UTF-32LE begins with that of UTF-16LE, so it comes first.
constexpr std::array wide_marks{Signature{{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
                                Signature{{"\0\0\xFE\xFF", 4}, "UTF-32BE"}, Signature{"\xFF\xFE", "UTF-16LE"},
                                Signature{"\xFE\xFF", "UTF-16BE"}};

constexpr std::array foreign_formats{
    Signature{"PK\3\4", "a workbook or a zip archive; give a text file"},
    Signature{"\xD0\xCF\x11\xE0",
              "an old (.xls) or encrypted workbook; open it, and save the sheet as CSV or .xlsx"},
    Signature{"\x1F\x8B", "compressed with gzip; unpack it first"},
    Signature{"%PDF-", "a PDF document; export the data as CSV"},
    Signature{"{\\rtf", "rich text; save it as plain text"}};

/// Null unless the text is in UTF-16 or UTF-32.
const char* wide_encoding(std::string_view bytes) {
  for (const Signature& mark : wide_marks) {
    if (bytes.starts_with(mark.start)) return mark.meaning;
  }
  // With no mark, UTF-16 shows in the zero half of each ASCII character.
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 256);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < 2 * units; ++i) zeros.at(i % 2) += bytes[i] == '\0' ? 1 : 0;
  if (zeros[1] > units / 2 && zeros[0] <= units / 8) return "UTF-16LE";
  if (zeros[0] > units / 2 && zeros[1] <= units / 8) return "UTF-16BE";
  return nullptr;
}

Fault doubt(Code code, const std::string& file, std::string_view good_part, const std::string& why) {
  const auto line = static_cast<std::size_t>(std::ranges::count(good_part, '\n')) + 1;
  return fault_at(code, {file, line}, why + "; save the file as UTF-8 text");
}

std::string convert(std::string& bytes, const char* encoding, const std::string& file) {
  std::string converted(3 * bytes.size(), '\0');  // No byte of these encodings becomes more than three.
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (std::bit_cast<std::intptr_t>(converter) == -1) {
    throw Error(doubt(code::file_format, file, "", text::format("this system cannot convert {}", encoding)));
  }
  char* from = bytes.data();
  char* to = converted.data();
  std::size_t unread = bytes.size();
  std::size_t room = converted.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  converted.resize(converted.size() - room);
  if (unread > 0)
    throw Error(
        doubt(code::file_format, file, converted, text::format("this is neither UTF-8 nor {}", encoding)));
  return converted;
}

std::string to_utf8(std::string bytes, const std::string& file, const GuessListener& on_guess) {
  if (const char* encoding = wide_encoding(bytes)) return convert(bytes, encoding, file);
  std::size_t wide_characters = 0;
  std::optional<std::size_t> first_stray;
  for (std::string_view rest = bytes; !rest.empty();) {
    rest = {std::ranges::find_if(rest, [](char byte) { return (byte & 0x80) != 0; }), rest.end()};
    if (rest.empty()) break;
    const std::size_t at = bytes.size() - rest.size();
    const std::optional<char32_t> character = take_character(rest);
    if (!character && !first_stray) first_stray = at;
    if (character > U'\x7F') ++wide_characters;
  }
  if (!first_stray) return bytes;
  const std::string_view good_part = std::string_view(bytes).substr(0, *first_stray);
  if (wide_characters > 0)
    throw Error(doubt(code::file_format, file, good_part, "UTF-8 is mixed here with another encoding"));
  std::string converted = convert(bytes, "WINDOWS-1252", file);
  // Nothing in a file tells one code page from another.
  if (on_guess)
    on_guess(doubt(code::guess, file, good_part, "reading this as Windows-1252, which may garble a name"));
  return converted;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_return = text[i] == '\r';
    // Writing "\r\n" in text mode on Windows gives "\r\r\n", which is still one line end.
    if (is_return && text.compare(i, 3, "\r\r\n") == 0) ++i;
    if (is_return && text.compare(i, 2, "\r\n") == 0) ++i;
    text[kept++] = is_return ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

std::optional<char32_t> take_character(std::string_view& text) {
  const std::string_view bytes = text;
  const auto lead = static_cast<unsigned char>(bytes.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > bytes.size()) return {};
  char32_t character = lead & (0x7FU >> length);
  for (const char byte : bytes.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return {};
    character = character << 6 | (byte & 0x3F);
  }
  constexpr std::array<char32_t, 3> least{0x80, 0x800, 0x10000};
  const bool is_surrogate = character >= 0xD800 && character <= 0xDFFF;
  if (character < least.at(length - 2) || character > 0x10FFFF || is_surrogate) return {};
  text.remove_prefix(length - 1);
  return character;
}

std::string decode_text(std::string bytes, const std::string& file, const GuessListener& on_guess) {
  for (const Signature& format : foreign_formats) {
    if (bytes.starts_with(format.start))
      fail(code::file_format, {.file = file}, "this is {}", format.meaning);
  }
  std::string decoded = to_utf8(std::move(bytes), file, on_guess);
  std::size_t marks = 0;
  while (decoded.compare(marks, utf8_mark.size(), utf8_mark) == 0) marks += utf8_mark.size();
  decoded.erase(0, marks);
  if (decoded.ends_with('\x1A')) decoded.pop_back();  // The end-of-file mark of DOS.
  if (decoded.find('\r') != std::string::npos) unify_line_ends(decoded);
  if (const std::size_t zero = decoded.find('\0'); zero != std::string::npos) {
    throw Error(
        doubt(code::file_format, file, std::string_view(decoded).substr(0, zero), "this is binary data"));
  }
  return decoded;
}

}  // namespace wakeseq
