module wakeseq.paper.tables;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.ranges;
import wakeseq.support.text;

namespace wakeseq {
namespace {

using Classes = std::vector<std::size_t>;

/// The values of the parameters that have one of `names`.
std::vector<double> values_named(std::span<const Parameter> parameters,
                                 const std::vector<std::string_view>& names) {
  std::vector<double> values;
  for (const Parameter& parameter : parameters) {
    if (std::ranges::count(names, parameter.name) > 0)
      values.insert(values.end(), parameter.values.begin(), parameter.values.end());
  }
  return values;
}

bool is_whole_within(double value, double least, double most) {
  return value >= least && value <= most && value == std::floor(value);
}

Premise<Seconds> settle_base_separation(const SeparationTable& table, std::span<const Parameter> parameters) {
  Seconds least = limits::separation;
  for (const std::vector<Seconds>& row : table.seconds) least = std::min(least, std::ranges::min(row));
  const std::vector<double> stated = values_named(parameters, {"T0"});
  if (stated.empty()) return {.value = least};

  Clause clause{"T0", "The stated T0 is one whole number of seconds, and no minimum is below it"};
  if (stated.size() == 1 && is_whole_within(stated.front(), 0, static_cast<double>(least)))
    return {static_cast<Seconds>(stated.front()), Provenance::assumption_set, std::move(clause)};
  clause.breaches.push_back(
      text::format("T0 is {} s, the table's least minimum, and not the stated {} s", least, stated.front()));
  return {least, Provenance::table, std::move(clause)};
}

Premise<Classes> settle_spread_classes(const SeparationTable& table, Operation operation,
                                       std::span<const Parameter> parameters) {
  const auto gains = [&](std::size_t c) { return table.seconds[c][c] > table.seconds[c][0]; };
  Classes derived =
      ranges::views::indices(table.names.size()) | ranges::views::filter(gains) | ranges::to_vector;
  // For takeoffs the paper prints ρ2 too, but its own table needs η.
  const std::string_view second = operation == Operation::landing ? "rho2" : "eta";
  const std::vector<double> numbers = values_named(parameters, {"rho1", second});
  if (numbers.empty()) return {.value = std::move(derived)};

  Clause clause{"class groups",
                text::format("Classes rho1 and {} need longer ahead of their own than of the first", second)};
  Classes stated;
  for (const double number : numbers) {
    if (!is_whole_within(number, 1, static_cast<double>(table.names.size()))) {
      clause.breaches.push_back(text::format("the table has no class {}", number));
      continue;
    }
    const std::size_t c = static_cast<std::size_t>(number) - 1;  // The paper counts from 1.
    if (std::ranges::count(stated, c) > 0) continue;
    stated.push_back(c);
    if (gains(c)) continue;
    clause.breaches.push_back(text::format("{}, and {}", cell_words(table, c, c), cell_words(table, c, 0)));
  }
  if (!clause.breaches.empty()) return {std::move(derived), Provenance::table, std::move(clause)};
  return {std::move(stated), Provenance::assumption_set, std::move(clause)};
}

Premise<std::vector<Claim>> settle_results(const SeparationTable& table, const AssumptionSet* assumptions) {
  if (assumptions != nullptr) return {assumptions->claims(), Provenance::assumption_set};
  if (table.names.empty() || table.names.size() > most_listed_classes) return {};
  // The makespan formula serves no search. It puts a schedule in the paper's terms, which takes a claim.
  return {.value = {Claim::triangle_inequality, Claim::decreasing_order}};
}

template <Operation Of>
struct StoredPremises : Premises {
  explicit StoredPremises(const Regime& regime) {
    const SeparationTable& table = regime.table(Of);
    const RuleSet& rules = regime.rules(Of);
    const AssumptionSet* assumptions = rules.standard ? rules.assumptions.get() : nullptr;
    const auto parameters = assumptions != nullptr ? assumptions->parameters() : std::vector<Parameter>{};
    base_separation = settle_base_separation(table, parameters);
    spread_classes = settle_spread_classes(table, Of, parameters);
    results = settle_results(table, assumptions);
  }
};

template <Operation Of>
struct StoredTriangle {
  explicit StoredTriangle(const Regime& regime)
      : holds(regime.table(Of).names.size() <= most_listed_classes &&
              premises(regime, Of).allows(Claim::triangle_inequality) &&
              verify(Claim::triangle_inequality, regime.table(Of)).breaches.empty()) {}
  bool holds;
};

}  // namespace

bool Premises::allows(Claim claim) const { return std::ranges::count(results.value, claim) > 0; }

const Premises& premises(const Regime& regime, Operation operation) {
  if (operation == Operation::landing) return Offline::get<StoredPremises<Operation::landing>>(regime);
  return Offline::get<StoredPremises<Operation::takeoff>>(regime);
}

Seconds t0_of(const Regime& regime) {
  return std::min(premises(regime, Operation::landing).base_separation.value,
                  premises(regime, Operation::takeoff).base_separation.value);
}

bool only_neighbours_bind(const Regime& regime, Operation operation) {
  if (operation == Operation::landing) return Offline::get<StoredTriangle<Operation::landing>>(regime).holds;
  return Offline::get<StoredTriangle<Operation::takeoff>>(regime).holds;
}

std::string_view name_of(Provenance source) {
  return std::array{"assumption set", "table"}.at(static_cast<std::size_t>(source));
}

}  // namespace wakeseq
