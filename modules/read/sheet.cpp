module;
#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

module wakeseq.read;

import :sheet;
import :values;
import wakeseq.model;
import wakeseq.support.files;
import wakeseq.support.text;

namespace wakeseq {
namespace {

/// A title row of a CSV file may begin with a bracket too, so the next character counts as well.
bool is_json(std::string_view content) {
  while (content.starts_with("//"))
    content = trimmed(content.substr(std::min(content.find('\n'), content.size())));
  if (!content.starts_with('[')) return content.starts_with('{');
  return trimmed(content.substr(1)).find_first_of("{[]\"/") == 0;
}

}  // namespace

void Findings::fault(std::size_t line, std::string_view field, std::string message) {
  faults_.push_back(
      {.file = file_, .line = line, .field = std::string(field), .message = std::move(message)});
  if (faults_.size() == limits::faults) throw_faults();
}

void Findings::stop(std::size_t line, std::string_view field, std::string message) {
  fault(line, field, std::move(message));
  throw Error(std::move(faults_));
}

void Findings::throw_faults() {
  if (faults_.empty()) return;
  std::ranges::stable_sort(faults_, {}, &Fault::line);
  throw Error(std::move(faults_));
}

void Findings::warn(std::size_t line, const std::string& message) const {
  if (options_.on_warning)
    options_.on_warning(Error(Fault{.file = file_, .line = line, .message = message}).what());
}

void Sheet::add_row(std::size_t line, Findings& findings) {
  if (rows_.size() == limits::flights) {
    findings.stop(line, "",
                  text::format("more than the limit of {} flights; split the list", limits::flights));
  }
  rows_.push_back({static_cast<std::uint32_t>(line), static_cast<std::uint32_t>(cells_.size())});
}

void Sheet::add_cell(std::size_t column, std::string_view content) {
  content = trimmed(content);
  if (content.empty()) return;
  text_.append(content);
  cells_.push_back({static_cast<std::uint32_t>(column), static_cast<std::uint32_t>(text_.size())});
}

std::string_view Sheet::cell(std::size_t row, std::size_t column) const {
  const std::size_t end = row + 1 < rows_.size() ? rows_[row + 1].first_cell : cells_.size();
  for (std::size_t i = rows_[row].first_cell; i < end; ++i) {
    if (cells_[i].column != column) continue;
    const std::size_t begin = i == 0 ? 0 : cells_[i - 1].end;
    return std::string_view(text_).substr(begin, cells_[i].end - begin);
  }
  return {};
}

Records::Records(const Document& document, const Schema& schema, const ReadOptions& options)
    : findings(document.file, options) {
  const std::string_view content = trimmed(document.text);
  if (content.empty())
    findings.stop(
        0, "", text::format("the file is empty; begin it with a header such as {}", schema.example_header));
  sheet = is_json(content) ? read_json(document.text, schema, findings)
                           : read_csv(document.text, schema, findings);
  // An empty JSON list has no keys to judge.
  if (sheet.rows() > 0 || !sheet.header.empty()) columns_ = choose_columns(sheet, schema, findings);
}

std::string_view Records::cell(std::size_t row, Field field) const {
  const auto column = columns_.find(field);
  if (column == columns_.end()) return {};
  const std::string_view content = sheet.cell(row, column->second);
  const bool says_nothing = field != Field::id && is_among(content, "- -- --:-- n/a N/A NULL null");
  return says_nothing ? std::string_view() : content;
}

Document read_document(const std::filesystem::path& path, const ReadOptions& options) {
  return {display_name(path), read_text(path, limits::file_bytes, options.on_warning)};
}

}  // namespace wakeseq
