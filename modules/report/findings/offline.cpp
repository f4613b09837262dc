// The reports on the paper's offline tables: the class-sequence sets, the increments and the blocks.
module;
#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

module wakeseq.report;

import :parts;
import wakeseq.model;
import wakeseq.paper.tables;
import wakeseq.rules;
import wakeseq.support.text;
import wakeseq.support.words;

namespace wakeseq {
namespace {

using Names = std::vector<std::string>;
using Grid = std::vector<std::vector<Seconds>>;

constexpr auto right = TextTable::Align::right;

const char* sets_name(Operation operation) { return operation == Operation::landing ? "omega" : "lambda"; }

Names names_of(const SeparationTable& table, std::span<const std::size_t> classes) {
  Names names;
  for (const std::size_t c : classes) names.push_back(table.names[c]);
  return names;
}

Json sets_json(const SeparationTable& table, const auto& sets) {
  Json all = Json::list();
  for (const auto& set : sets) {
    Json members = Json::list();
    for (const auto& member : set) members.push(names_of(table, member));
    all.push(members);
  }
  return all;
}

/// For the aircraft that `leader` leads: rows of followers, columns of the class put between.
Grid increments_behind(const SeparationTable& table, std::size_t leader) {
  Grid rows(table.names.size());
  for (std::size_t follower = 0; follower < rows.size(); ++follower) {
    for (std::size_t between = 0; between < rows.size(); ++between)
      rows[follower].push_back(increment(table, leader, between, follower));
  }
  return rows;
}

std::vector<Layout> shared_layouts(const Regime& regime) {
  std::vector<Layout> layouts = regime.definition().layouts;
  std::erase_if(layouts, [&](const Layout& one) {
    return !covers_both(regime) || !is_plain(one) || is_dual(regime, one);
  });
  return layouts;
}

const Names& neighbourhoods() {
  static const Names names{"landing-landing", "landing-takeoff", "takeoff-landing", "takeoff-takeoff"};
  return names;
}

/// A label and a row of `neighbourhoods` for each kind of aircraft.
std::pair<Names, Grid> omega_grid(const Regime& regime, const Layout& layout) {
  std::pair<Names, Grid> grid;
  for (const auto& [added, least] : least_omegas(regime, layout)) {
    grid.first.push_back(text::format("{} {}", name_of(added.operation),
                                      regime.table(added.operation).names[added.wake_class]));
    grid.second.push_back({least[0][0], least[0][1], least[1][0], least[1][1]});
  }
  return grid;
}

Json all_sets_json(const Regime& regime) {
  Json object = Json::object();
  for (const Operation operation : {Operation::landing, Operation::takeoff})
    object.set(sets_name(operation), sets_json(regime.table(operation), class_sets(regime, operation).moves));
  for (const Operation operation : operations_of(regime)) {
    const SeparationTable& table = regime.table(operation);
    const ClassSets& sets = class_sets(regime, operation);
    Json increments = Json::list();
    for (std::size_t leader = 0; leader < table.names.size(); ++leader)
      increments.push(increments_behind(table, leader));
    object.set(name_of(operation),
               Json::object()
                   .set("classes", table.names)
                   .set("candidates", std::vector(sets.candidates.begin(), sets.candidates.end()))
                   .set("theta", sets_json(table, sets.splits))
                   .set("increments", increments));
  }
  Json omegas = Json::object();
  for (const Layout& layout : shared_layouts(regime)) {
    const auto [added, seconds] = omega_grid(regime, layout);
    omegas.set(layout.name,
               Json::object().set("added", added).set("between", neighbourhoods()).set("seconds", seconds));
  }
  return object.set("omega_min", omegas);
}

std::string sets_csv(const Regime& regime) {
  TextTable listing({{"set"}, {"i1"}, {"i2"}, {"i3"}, {"i4"}, {"i5"}, {"gamma", right}});
  for (const Operation operation : operations_of(regime)) {
    const SeparationTable& table = regime.table(operation);
    for (std::size_t index = 0; const auto& set : class_sets(regime, operation).moves) {
      const std::string name = text::format("{}{}", sets_name(operation), index++);
      for (const ClassMove& move : set) {
        Names cells = names_of(table, move);
        cells.insert(cells.begin(), name);
        cells.push_back(std::to_string(gamma(table, move)));
        listing.add(std::move(cells));
      }
    }
  }
  return listing.csv();
}

std::string sizes_table(const Regime& regime) {
  Names side;
  Grid sizes;
  for (const Operation operation : operations_of(regime)) {
    const ClassSets& sets = class_sets(regime, operation);
    const bool lands = operation == Operation::landing;
    side.emplace_back(lands ? "psi: all landing moves" : "upsilon: all takeoff moves");
    sizes.emplace_back(sets.candidates.begin(), sets.candidates.end());
    side.push_back(text::format("{}: those with gamma >= 0", sets_name(operation)));
    std::vector<Seconds>& row = sizes.emplace_back();
    for (const auto& set : sets.moves) row.push_back(std::ssize(set));
  }
  return aligned_grid("set", side, {"0", "1", "2", "3", "4", "5"}, sizes);
}

std::string operation_words(const Regime& regime, Operation operation) {
  const SeparationTable& table = regime.table(operation);
  std::string written;
  for (std::size_t index = 0; const auto& set : class_sets(regime, operation).splits) {
    Names members;
    for (const auto& member : set) members.push_back(text::join(names_of(table, member), ","));
    written += text::format("\ntheta{} of {}s, as i,k,j,h:\n{}", index++, name_of(operation),
                            wrapped(members.empty() ? "none" : printable(text::join(members, " "))));
  }
  Names pairs;
  Grid increments;
  for (std::size_t leader = 0; leader < table.names.size(); ++leader) {
    for (const std::string& follower : table.names) pairs.push_back(table.names[leader] + " " + follower);
    for (auto& row : increments_behind(table, leader)) increments.push_back(std::move(row));
  }
  return written + text::format("\nSeconds that inserting a {} adds, and extracting it saves:\n\n{}",
                                name_of(operation), aligned_grid("between", pairs, table.names, increments));
}

std::string sets_words(const Regime& regime) {
  std::string written =
      "A move <i1,i2,i3,i4,i5> takes class i2 from between i1 and i3 to between i4 and i5, and saves\n"
      "gamma seconds. --format csv or json lists the moves that are counted here.\n\n" +
      sizes_table(regime);
  for (const Operation operation : operations_of(regime)) written += operation_words(regime, operation);
  for (const Layout& layout : shared_layouts(regime)) {
    const auto [added, seconds] = omega_grid(regime, layout);
    written += text::format("\nThe least omega_min on layout {}, by the operations ahead and behind:\n\n{}",
                            printable(layout.name), aligned_grid("added", added, neighbourhoods(), seconds));
  }
  return written;
}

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
std::string catalogue_words(const Regime& regime, const BlockCatalogue& catalogue) {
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
      "--format json lists all {} of blocks, and {} of consecutive pairs.\n",
      catalogue.most_aircraft, table.aligned(), counted(catalogue.blocks.size(), "set"),
      counted(catalogue.pairs.size(), "set"));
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

std::string report_sets(const Regime& regime, Format format) {
  if (format == Format::json) return all_sets_json(regime).document();
  return format == Format::csv ? sets_csv(regime) : sets_words(regime);
}

std::string report_blocks(const Regime& regime, const Layout& layout, Format format) {
  if (format == Format::json) return blocks_json(regime, layout).document();
  std::string written;
  for (const BlockTable& table : block_tables(regime, layout)) written += block_table_words(table);
  return written + catalogue_words(regime, block_catalogue(regime, layout));
}

}  // namespace wakeseq
