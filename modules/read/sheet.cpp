module wakeseq.read;

import :sheet;
import :values;
import wakeseq.model;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {

void tell(const ReadOptions& options, const Fault& warning) {
  if (options.on_warning) options.on_warning(Error(warning).what());
  if (options.on_coded_warning) options.on_coded_warning(warning);
}

void Findings::add(Fault fault) {
  faults_.emplace_back(std::move(fault)).file = file_;
  if (faults_.size() == limits::faults) raise();
}

void Findings::fault(Code code, std::size_t line, std::string_view field, Message message) {
  add(fault_at(code, {.line = line, .field = std::string(field)}, std::move(message)));
}

void Findings::stop(Code code, std::size_t line, std::string_view field, Message message) {
  fault(code, line, field, std::move(message));
  raise();
}

void Findings::stop_at_option(Code code, std::size_t line, const char* option, Message message) {
  add(fault_at(code, {.line = line, .option = option}, std::move(message)));
  raise();
}

void Findings::throw_faults() {
  if (!faults_.empty()) raise();
}

void Findings::raise() {
  // One option often mends hundreds of rows, and the advice must not be lost below them.
  constexpr std::size_t most_before_advice = 20;
  std::ranges::stable_sort(faults_, {}, &Fault::line);
  if (Message advice = adviser ? adviser(faults_) : ""; !advice.empty()) {
    if (faults_.size() > most_before_advice) {
      const std::size_t more = faults_.size() - most_before_advice;
      faults_.resize(most_before_advice);
      faults_.push_back(fault_at(code::more_faults, {file_}, say("... and at least {} more", more)));
    }
    faults_.push_back(fault_at(code::advice, {file_}, std::move(advice)));
  }
  throw Error(std::move(faults_));
}

void Findings::warn(Code code, Message message, std::size_t line) const {
  tell(options_, fault_at(code, {file_, line}, std::move(message)));
}

void Tally::warn(const Findings& findings, Code code, std::string_view consequence) const {
  if (count_ == 0) return;
  const std::string others = count_ == 1 ? "" : text::format(" (and {} more like it)", count_ - 1);
  findings.warn(code, say("{}{}; {}", example_, others, consequence), line_);
}

void Sheet::reserve(std::size_t rows, std::size_t bytes) {
  constexpr std::size_t most_cells = 16 * limits::flights;
  rows_.reserve(std::min(rows, limits::flights));
  cells_.reserve(std::min({rows * header.size(), bytes / 2, most_cells}));
  text_.reserve(bytes);
}

void Sheet::add_row(std::size_t line, Findings& findings) {
  if (rows_.size() == limits::flights) {
    findings.stop(code::too_large, line, "",
                  say("more than the limit of {} flights; split the list", limits::flights));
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
  const auto text_of = [&](std::size_t cell) {
    const std::size_t begin = cell == 0 ? 0 : cells_[cell - 1].end;
    return std::string_view(text_.data() + begin, cells_[cell].end - begin);
  };
  for (std::size_t cell = rows_[row].first_cell; cell < rows_[row].end_cell; ++cell) {
    if (cells_[cell].column == column) return text_of(cell);
  }
  return {};
}

}  // namespace wakeseq
