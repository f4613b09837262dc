module wakeseq.read;

import :sheet;
import :values;
import wakeseq.model;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {

void Findings::fault(std::size_t line, std::string_view field, std::string message) {
  faults_.push_back(
      {.file = file_, .line = line, .field = std::string(field), .message = std::move(message)});
  if (faults_.size() == limits::faults) raise();
}

void Findings::stop(std::size_t line, std::string_view field, std::string message) {
  fault(line, field, std::move(message));
  raise();
}

void Findings::throw_faults() {
  if (!faults_.empty()) raise();
}

void Findings::raise() {
  // One flag often mends hundreds of rows, and the advice must not be lost below them.
  constexpr std::size_t most_before_advice = 20;
  std::ranges::stable_sort(faults_, {}, &Fault::line);
  if (std::string advice = adviser ? adviser(faults_) : ""; !advice.empty()) {
    if (faults_.size() > most_before_advice) {
      const std::size_t more = faults_.size() - most_before_advice;
      faults_.resize(most_before_advice);
      faults_.push_back({.file = file_, .message = text::format("... and at least {} more", more)});
    }
    faults_.push_back({.file = file_, .message = std::move(advice)});
  }
  throw Error(std::move(faults_));
}

void Findings::warn(std::size_t line, const std::string& message) const {
  if (options_.on_warning)
    options_.on_warning(Error(Fault{.file = file_, .line = line, .message = message}).what());
}

void Tally::warn(const Findings& findings, std::string_view consequence) const {
  if (count_ == 0) return;
  const std::string others = count_ == 1 ? "" : text::format(" (and {} more like it)", count_ - 1);
  findings.warn(line_, text::format("{}{}; {}", example_, others, consequence));
}

void Sheet::add_row(std::size_t line, Findings& findings) {
  if (rows_.size() == limits::flights) {
    findings.stop(line, "",
                  text::format("more than the limit of {} flights; split the list", limits::flights));
  }
  const auto first_cell = static_cast<std::uint32_t>(cells_.size());
  rows_.push_back({static_cast<std::uint32_t>(line), static_cast<std::uint32_t>(rows_.size() + 1), first_cell,
                   first_cell});
}

void Sheet::add_cell(std::size_t column, std::string_view content) {
  content = trimmed(content);
  if (content.empty()) return;
  text_.append(content);
  cells_.push_back({static_cast<std::uint32_t>(column), static_cast<std::uint32_t>(text_.size())});
  ++rows_.back().end_cell;
  if (column >= is_filled_.size()) is_filled_.resize(column + 1);
  is_filled_[column] = true;
}

void Sheet::keep_rows(const std::function<bool(std::size_t row)>& is_kept) {
  std::vector<Row> kept;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (is_kept(row)) kept.push_back(rows_[row]);
  }
  rows_ = std::move(kept);
}

std::string_view Sheet::cell(std::size_t row, std::size_t column) const {
  for (std::size_t i = rows_[row].first_cell; i < rows_[row].end_cell; ++i) {
    if (cells_[i].column != column) continue;
    const std::size_t begin = i == 0 ? 0 : cells_[i - 1].end;
    return std::string_view(text_).substr(begin, cells_[i].end - begin);
  }
  return {};
}

}  // namespace wakeseq
