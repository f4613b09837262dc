// The same text as other programs would save it.
#pragma once

#include <initializer_list>
#include <stdexcept>
#include <string>
#include <utility>

/// Each edit applies everywhere. One that finds nothing would leave a test that compares a file with itself.
inline std::string edited(std::string text,
                          std::initializer_list<std::pair<std::string, std::string>> edits) {
  for (const auto& [from, to] : edits) {
    if (text.find(from) == std::string::npos) throw std::logic_error("the text has no " + from);
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
      text.replace(at, from.size(), to);
  }
  return text;
}

/// From Latin-1, whose bytes are the first 256 characters.
inline std::string utf16(const std::string& latin1, bool big_endian) {
  std::string wide;
  for (const char byte : latin1) wide += big_endian ? std::string{'\0', byte} : std::string{byte, '\0'};
  return wide;
}

inline std::string repeated(const std::string& part, std::size_t times) {
  std::string whole;
  while (times-- > 0) whole += part;
  return whole;
}
