// Workbooks. Random edits to a zip archive seldom reach its XML, so any other input is the parts of a
// workbook, parted by form feeds, and is packed here.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "fuzzer.hpp"

import wakeseq.model;
import wakeseq.read;
import wakeseq.rules;
import wakeseq.rules.load;

namespace {

constexpr std::array part_names{"sheet.xml", "strings.xml",         "styles.xml",
                                "book.xml",  "_rels/book.xml.rels", "_rels/.rels"};

std::string little_endian(std::size_t number, int bytes) {
  std::string written;
  for (int byte = 0; byte < bytes; ++byte) written += static_cast<char>(number >> (8 * byte));
  return written;
}

std::uint32_t crc32(std::string_view bytes) {
  constexpr std::uint32_t polynomial = 0xEDB88320;
  std::uint32_t sum = ~0U;
  for (const char byte : bytes) {
    sum ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit) sum = (sum >> 1) ^ ((sum & 1) * polynomial);
  }
  return ~sum;
}

/// A zip archive with no compression, in which every field that may be zero is.
std::string packed(std::string_view parts) {
  std::string entries;
  std::string directory;
  for (const std::string name : part_names) {
    const std::string_view content = parts.substr(0, parts.find('\f'));
    parts.remove_prefix(std::min(content.size() + 1, parts.size()));
    const std::string size = little_endian(content.size(), 4);
    std::string fields(10, '\0');
    fields.append(little_endian(crc32(content), 4))
        .append(size)
        .append(size)
        .append(little_endian(name.size(), 4));
    directory.append("PK\1\2").append(2, '\0').append(fields).append(10, '\0');
    directory.append(little_endian(entries.size(), 4)).append(name);
    entries.append("PK\3\4").append(fields).append(name).append(content);
  }
  const std::string count = little_endian(part_names.size(), 2);
  return entries + directory + "PK\5\6" + std::string(4, '\0') + count + count +
         little_endian(directory.size(), 4) + little_endian(entries.size(), 4) + std::string(2, '\0');
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace wakeseq;
  static const Regime regime = load_regime("heathrow");
  const std::string bytes(data, data + size);
  try {
    const FlightList list = parse_flights({"input", bytes.starts_with("PK") ? bytes : packed(bytes)}, regime,
                                          options_for<ReadOptions>(size));
    require(list.lines.size() == list.problem.flights.size(), "each flight has a row");
  } catch (const Error& error) {
    require(!error.faults().empty(), "a refusal has a reason");
  }
  return 0;
}
