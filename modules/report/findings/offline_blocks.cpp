// The report on the paper's block tables and the catalogue of blocks.
module wakeseq.report;

import :parts;
import wakeseq.model;
import wakeseq.paper.tables;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.text;
import wakeseq.support.words;

namespace wakeseq {
namespace {

using Names = std::vector<std::string>;
using Grid = std::vector<std::vector<Seconds>>;

constexpr auto right = TextTable::Align::right;

std::string block_table_words(const BlockTable& table) {
  const bool holds_landings = table.type == Block::Type::t;
  const char* held = holds_landings ? "landing" : "takeoff";
  Names side;
  for (const auto& [a, b, c] : table.held_gaps) side.push_back(text::format("{},{},{}", a, b, c));
  Names top;
  for (const Seconds minimum : table.minima) top.push_back(std::to_string(minimum));
  return text::format("{}-blocks that a {} opens. Seconds between two {}s, by their minimum:\n\n{}\n{}\n",
                      name_of(table.type), name_of(table.opens_with), holds_landings ? "takeoff" : "landing",
                      aligned_grid(text::format("{} gaps", held), side, top, table.gaps),
                      aligned_grid("as increments", side, top, table.increments()));
}

std::string example_words(const Regime& regime, const BlockSet& set) {
  Names words;
  for (const auto& [aircraft, time] : set.example) {
    words.push_back(text::format("{}:{}@{}", aircraft.operation == Operation::landing ? "L" : "T",
                                 regime.table(aircraft.operation).names[aircraft.wake_class], time));
  }
  return text::join(words, " ");
}

/// One row for each type and increment, since the whole catalogue has thousands.
std::string catalogue_words(const Regime& regime, const BlockCatalogue& catalogue, const Spelling& spelling) {
  std::map<std::pair<Block::Type, Seconds>, BlockSet> shortest;
  for (const BlockSet& set : catalogue.blocks) {
    BlockSet& kept = shortest[{set.block.type, set.block.increment}];
    const std::int64_t count = kept.count + set.count;
    if (kept.count == 0 || set.block.length < kept.block.length) kept = set;
    kept.count = count;
  }
  TextTable table = block_listing({{"sequences", right}, {"example"}});
  for (const auto& [key, set] : shortest)
    table.add(block_cells(set.block, {std::to_string(set.count), example_words(regime, set)}));
  return text::format(
      "The shortest block of each type and increment, among those of up to {} aircraft:\n\n{}\n"
      "{} lists all {} of blocks, and {} of consecutive pairs.\n",
      catalogue.most_aircraft, table.aligned(), spelling.spell(mention("format", "json")),
      counted(catalogue.blocks.size(), "set"), counted(catalogue.pairs.size(), "set"));
}

Json block_table_json(const BlockTable& table) {
  Grid held;
  for (const auto& gaps : table.held_gaps) held.emplace_back(gaps.begin(), gaps.end());
  return Json::object()
      .set("type", name_of(table.type))
      .set("opens_with", name_of(table.opens_with))
      .set("held_gaps", held)
      .set("minima", table.minima)
      .set("gaps", table.gaps)
      .set("increments", table.increments());
}

Json block_set_json(const Regime& regime, const BlockSet& set) {
  Json example = Json::list();
  for (const auto& [aircraft, time] : set.example) {
    example.push(Json::object()
                     .set("operation", name_of(aircraft.operation))
                     .set("class", regime.table(aircraft.operation).names[aircraft.wake_class])
                     .set("time", time));
  }
  return block_json(set.block).set("sequences", set.count).set("example", example);
}

Json blocks_json(const Regime& regime, const Layout& layout) {
  const BlockCatalogue& catalogue = block_catalogue(regime, layout);
  Json tables = Json::list();
  for (const BlockTable& table : block_tables(regime, layout)) tables.push(block_table_json(table));
  Json blocks = Json::list();
  for (const BlockSet& set : catalogue.blocks) blocks.push(block_set_json(regime, set));
  Json pairs = Json::list();
  for (const auto& [shortest, count] : catalogue.pairs) {
    pairs.push(Json::object()
                   .set("first", block_json(shortest[0]))
                   .set("second", block_json(shortest[1]))
                   .set("sequences", count));
  }
  return Json::object()
      .set("layout", layout.name)
      .set("tables", tables)
      .set("most_aircraft", catalogue.most_aircraft)
      .set("blocks", blocks)
      .set("pairs", pairs);
}

}  // namespace

std::string report_blocks(const Regime& regime, const Layout& layout, Format format,
                          const Spelling& spelling) {
  if (format == Format::json) return blocks_json(regime, layout).document();
  std::string written;
  for (const BlockTable& table : block_tables(regime, layout)) written += block_table_words(table);
  return written + catalogue_words(regime, block_catalogue(regime, layout), spelling);
}

}  // namespace wakeseq
