module wakeseq.report;

import :parts;
import wakeseq.model;
import wakeseq.paper.tables;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {

std::vector<Operation> operations_of(const Regime& regime) {
  std::vector operations{Operation::landing, Operation::takeoff};
  std::erase_if(operations, [&](Operation operation) { return !regime.rules(operation).standard; });
  return operations;
}

std::string wrapped(std::string_view words) {
  constexpr std::size_t width = 100;
  std::string lines;
  while (words.size() > width) {
    const std::size_t blank = words.rfind(' ', width);
    const std::size_t end = blank != std::string_view::npos ? blank : words.find(' ');
    if (end == std::string_view::npos) break;
    lines.append(words.substr(0, end)).append("\n");
    words.remove_prefix(end + 1);
  }
  return lines.append(words).append("\n");
}

std::string aligned_grid(const std::string& corner, const std::vector<std::string>& side,
                         const std::vector<std::string>& top,
                         const std::vector<std::vector<Seconds>>& cells) {
  std::vector<TextTable::Column> columns{{corner}};
  for (const std::string& heading : top) columns.push_back({heading, TextTable::Align::right});
  TextTable table(std::move(columns));
  for (std::size_t i = 0; i < side.size(); ++i) {
    std::vector<std::string> row{side[i]};
    for (const Seconds cell : cells[i]) row.push_back(std::to_string(cell));
    table.add(std::move(row));
  }
  return table.aligned();
}

Json block_json(const Block& block) {
  return Json::object()
      .set("type", name_of(block.type))
      .set("takeoffs", block.takeoffs)
      .set("landings", block.landings)
      .set("length", block.length)
      .set("increment", block.increment)
      .set("redundant", block.redundant)
      .set("breakpoints", block.breakpoints);
}

TextTable block_listing(const std::vector<TextTable::Column>& more) {
  std::vector<TextTable::Column> columns{{"type"}};
  for (const char* heading : {"capacity", "length", "increment", "redundant", "breakpoints"})
    columns.push_back({heading, TextTable::Align::right});
  columns.insert(columns.end(), more.begin(), more.end());
  return TextTable(std::move(columns));
}

std::vector<std::string> block_cells(const Block& block, const std::vector<std::string>& more) {
  std::vector<std::string> cells{
      std::string(name_of(block.type)), text::format("{}/{}", block.takeoffs, block.landings),
      std::to_string(block.length),     std::to_string(block.increment),
      std::to_string(block.redundant),  std::to_string(block.breakpoints)};
  cells.insert(cells.end(), more.begin(), more.end());
  return cells;
}

}  // namespace wakeseq
