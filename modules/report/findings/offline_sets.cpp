// The report on the paper's class-sequence sets, their premises and the increments.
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

const char* sets_name(Operation operation) { return operation == Operation::landing ? "omega" : "lambda"; }

Names names_of(const SeparationTable& table, std::span<const std::size_t> classes) {
  Names names;
  for (const std::size_t c : classes) names.push_back(table.names[c]);
  return names;
}

/// A premise as the reports show it.
struct PremiseRow {
  std::string name;
  Json value;
  std::string words;
  Provenance source = Provenance::table;
  std::string note;  ///< Why it is not what the assumption set stated, or is not used.
};

std::string first_breach(const std::optional<Clause>& clause) {
  return clause && !clause->breaches.empty() ? clause->breaches.front() : "";
}

PremiseRow result_row(const Premises& given, Claim claim, const SeparationTable& table) {
  const Clause clause = verify(claim, table);
  const std::string note = given.allows(claim) ? first_breach(clause) : "not claimed";
  return {clause.name, note.empty(), note.empty() ? "used" : "not used", given.results.source, note};
}

std::vector<PremiseRow> premise_rows(const Regime& regime, Operation operation) {
  const SeparationTable& table = regime.table(operation);
  const Premises& given = premises(regime, operation);
  const Premise<Seconds>& t0 = given.base_separation;
  const auto& spread = given.spread_classes;
  const Names classes = names_of(table, spread.value);
  std::vector<PremiseRow> rows{
      {"T0", t0.value, std::to_string(t0.value), t0.source, first_breach(t0.verification)},
      {"spread classes", classes, classes.empty() ? "none" : text::join(classes, " "), spread.source,
       first_breach(spread.verification)}};
  for (const Claim claim : all_claims) rows.push_back(result_row(given, claim, table));
  return rows;
}

Json premises_json(const Regime& regime, Operation operation) {
  Json list = Json::list();
  for (const PremiseRow& row : premise_rows(regime, operation)) {
    list.push(Json::object()
                  .set("name", row.name)
                  .set("value", row.value)
                  .set("source", name_of(row.source))
                  .set("note", row.note));
  }
  return list;
}

std::string premises_table(const Regime& regime) {
  TextTable table({{"operation"}, {"premise"}, {"value"}, {"from"}, {"note"}});
  for (const Operation operation : operations_of(regime)) {
    for (const PremiseRow& row : premise_rows(regime, operation))
      table.add(
          {std::string(name_of(operation)), row.name, row.words, std::string(name_of(row.source)), row.note});
  }
  return table.aligned();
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
                   .set("increments", increments)
                   .set("premises", premises_json(regime, operation)));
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

std::string sets_words(const Regime& regime, const Spelling& spelling) {
  std::string written =
      "A move <i1,i2,i3,i4,i5> takes class i2 from between i1 and i3 to between i4 and i5, and saves\n"
      "gamma seconds. " +
      spelling.spell(mention("format", "csv")) + " or json lists the moves that are counted here.\n\n" +
      sizes_table(regime);
  written += "\nWhat the sets and the algorithms rest on:\n\n" + premises_table(regime);
  for (const Operation operation : operations_of(regime)) written += operation_words(regime, operation);
  for (const Layout& layout : shared_layouts(regime)) {
    const auto [added, seconds] = omega_grid(regime, layout);
    written += text::format("\nThe least omega_min on layout {}, by the operations ahead and behind:\n\n{}",
                            printable(layout.name), aligned_grid("added", added, neighbourhoods(), seconds));
  }
  return written;
}

}  // namespace

std::string report_sets(const Regime& regime, Format format, const Spelling& spelling) {
  if (format == Format::json) return all_sets_json(regime).document();
  return format == Format::csv ? sets_csv(regime) : sets_words(regime, spelling);
}

}  // namespace wakeseq
