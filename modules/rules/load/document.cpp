module;
#include <algorithm>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "toml.hpp"

module wakeseq.rules.load;

import :document;
import wakeseq.model;
import wakeseq.support.files;

namespace wakeseq {
namespace {

// A table of the most classes allowed fits these limits.
constexpr std::size_t most_bytes = std::size_t{8} << 20;
constexpr std::size_t most_values = 1'100'000;
constexpr std::size_t most_dots_a_line = 256;
constexpr int most_depth = 12;

// toml++ recurses once for each part of a dotted key, and takes a hundred bytes for each value.
void check_size(std::string_view source, const std::string& file) {
  std::size_t line = 1;
  std::size_t dots = 0;
  std::size_t values = 0;
  for (const char c : source) {
    if (c == '\n') {
      ++line;
      dots = 0;
    } else if (c == '.' && ++dots > most_dots_a_line) {
      fail(code::too_large, {file, line}, "the line has more than {} dots; break it into several",
           most_dots_a_line);
    }
    if ((c == ',' || c == '.' || c == '=' || c == '[') && ++values > most_values) {
      fail(code::too_large, {file, line}, "the file has more than {} values; is it a regime?", most_values);
    }
  }
}

Node convert(const toml::node& source, const std::string& file, int depth) {
  Node node{.kind = Node::Kind::scalar, .line = source.source().begin.line};
  if (depth > most_depth) {
    fail(code::too_large, {file, node.line}, "nest keys at most {} deep", most_depth);
  }
  if (const toml::table* table = source.as_table()) {
    node.kind = Node::Kind::table;
    std::vector<std::pair<const toml::key*, const toml::node*>> members;
    for (const auto& [key, value] : *table) members.emplace_back(&key, &value);
    std::sort(members.begin(), members.end(),
              [](const auto& a, const auto& b) { return a.first->source().begin < b.first->source().begin; });
    for (const auto& [key, value] : members) {
      node.children.push_back(convert(*value, file, depth + 1));
      node.children.back().key = key->str();
    }
  } else if (const toml::array* array = source.as_array()) {
    node.kind = Node::Kind::array;
    node.children.reserve(array->size());
    for (const toml::node& item : *array) node.children.push_back(convert(item, file, depth + 1));
  } else if (const auto* words = source.as_string()) {
    node.value = words->get();
  } else if (const auto* integer = source.as_integer()) {
    node.value = static_cast<double>(integer->get());
  } else if (const auto* real = source.as_floating_point()) {
    node.value = real->get();
  } else if (const auto* flag = source.as_boolean()) {
    node.value = flag->get();
  } else {
    node.kind = Node::Kind::date;
  }
  return node;
}

/// The mend for what editors and habit do to TOML.
std::string_view advice_for(std::string_view source, std::size_t line) {
  while (line-- > 1) source.remove_prefix(std::min(source.find('\n'), source.size() - 1) + 1);
  source = source.substr(0, source.find('\n'));
  struct Habit {
    std::string_view mark;
    std::string_view mend;
  };
  constexpr std::string_view straighten = "change the curly quotes to straight ones";
  constexpr std::string_view respace = "change the non-breaking or wide spaces to plain ones";
  for (const auto& [mark, mend] :
       {Habit{"\u201c", straighten}, Habit{"\u201d", straighten}, Habit{"\u2018", straighten},
        Habit{"\u2019", straighten}, Habit{"\u00a0", respace}, Habit{"\u202f", respace},
        Habit{"\u3000", respace}, Habit{"```", "remove the lines of backticks"},
        Habit{"\\", "write paths with forward slashes, and save the file as UTF-8"}}) {
    if (source.find(mark) != std::string_view::npos) return mend;
  }
  return "write lines such as [landing], plugin = \"heathrow\" and seconds = [[96, 157], [60, 69]]";
}

}  // namespace

Node read_document(const std::string& file) { return parse_document(read_text(file, most_bytes), file); }

Node parse_document(std::string_view source, const std::string& file) {
  check_size(source, file);
  try {
    return convert(toml::parse(source), file, 0);
  } catch (const toml::parse_error& error) {
    const toml::source_position at = error.source().begin;
    fail(code::file_format, {file, at.line}, "not TOML at column {} ({}); {}", at.column, error.description(),
         advice_for(source, at.line));
  }
}

}  // namespace wakeseq
