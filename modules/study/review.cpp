module wakeseq.study;

import wakeseq.model;
import wakeseq.paper.tables;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

using Breaches = std::vector<std::string>;
using Topic = Finding::Topic;

/// Asks one standard what a solve might ask, several times and in several ways.
class Examiner {
 public:
  Examiner(const Regime& regime, Operation operation) : regime_(regime), operation_(operation) {
    for (std::size_t c = 0; c < regime.table(operation).names.size(); ++c)
      aircraft_.push_back({operation, c});
    add_routes();
    add_types();
    for (std::size_t pair = 0; pair < aircraft_.size() * aircraft_.size(); ++pair) {
      try {
        answers_.emplace_back(ask(pair));
      } catch (const std::exception& refusal) {
        answers_.emplace_back();
        note(refusals_, refusal.what());
      }
    }
  }

  [[nodiscard]] std::vector<Clause> clauses() const {
    const Breaches changes = changed_answers(/*backwards=*/true);
    return {{"coverage", "Every pair of known classes, types and routes has a minimum", refusals_},
            {"repeatability", "Equal questions get equal answers, in any order", changes},
            // An answer that changes on one thread says nothing more on several.
            {"threads", "Threads that ask at once get the same answers", changes.empty() ? races() : changes},
            {"unknown types", "A designator that names no type gets no class", guesses()}};
  }

 private:
  static constexpr std::size_t most_of_a_sort = 512;  // Of routed aircraft, and of types.

  static void note(Breaches& breaches, std::string breach) {
    constexpr std::size_t most_breaches = 100;
    if (breaches.size() < most_breaches) breaches.push_back(std::move(breach));
  }

  void add_routes() {
    if (operation_ != Operation::takeoff) return;
    const std::vector<std::string>& routes = regime_.routes();
    const std::size_t count = std::min(aircraft_.size() * routes.size(), most_of_a_sort);
    for (std::size_t i = 0; i < count; ++i)
      aircraft_.push_back({operation_, i / routes.size(), {}, routes[i % routes.size()]});
  }

  void add_types() {
    const std::size_t most = aircraft_.size() + most_of_a_sort;
    for (const auto& [type, name] : regime_.rules(operation_).types) {
      if (aircraft_.size() == most) break;
      aircraft_.push_back({operation_, *regime_.find_class(operation_, name), type});
    }
  }

  [[nodiscard]] Seconds ask(std::size_t pair) const {
    return regime_.separation(aircraft_[pair / aircraft_.size()], aircraft_[pair % aircraft_.size()], {});
  }

  [[nodiscard]] std::string label(std::size_t index) const {
    const Aircraft& one = aircraft_[index];
    std::string words =
        one.type.empty() ? regime_.table(operation_).names[one.wake_class] : std::string(one.type);
    return one.route.empty() ? words : text::format("{} on {}", words, one.route);
  }

  /// For a pair of classes, the first answer is the one given when the regime was loaded.
  [[nodiscard]] Seconds first_answer(std::size_t pair) const {
    const auto& rows = regime_.table(operation_).seconds;
    const std::size_t leader = pair / aircraft_.size();
    const std::size_t follower = pair % aircraft_.size();
    return std::max(leader, follower) < rows.size() ? rows[leader][follower] : *answers_[pair];
  }

  [[nodiscard]] Breaches changed_answers(bool backwards) const {
    Breaches changes;
    for (std::size_t step = 0; step < answers_.size(); ++step) {
      const std::size_t pair = backwards ? answers_.size() - 1 - step : step;
      if (!answers_[pair]) continue;
      try {
        const Seconds first = first_answer(pair);
        const Seconds later = *answers_[pair] != first ? *answers_[pair] : ask(pair);
        if (later == first) continue;
        note(changes, text::format("{} then {} was {} s, and later {} s", label(pair / aircraft_.size()),
                                   label(pair % aircraft_.size()), first, later));
      } catch (const std::exception& refusal) {
        note(changes, text::format("it first answered, and later: {}", refusal.what()));
      }
    }
    return changes;
  }

  [[nodiscard]] Breaches races() const {
    auto other = std::async(std::launch::async, [this] { return changed_answers(/*backwards=*/true); });
    Breaches changes = changed_answers(/*backwards=*/false);
    for (std::string& change : other.get()) note(changes, std::move(change));
    return changes;
  }

  // ZZZZ is what a flight plan gives for a type that has no designator.
  [[nodiscard]] Breaches guesses() const {
    try {
      const auto name = regime_.rules(operation_).standard->class_of("ZZZZ");
      return name ? Breaches{text::format("ZZZZ is put in class {}", *name)} : Breaches{};
    } catch (const std::exception& refusal) {
      return {refusal.what()};
    }
  }

  const Regime& regime_;
  Operation operation_;
  std::vector<Aircraft> aircraft_;               // The classes come first.
  std::vector<std::optional<Seconds>> answers_;  // By pair; none if it was refused.
  Breaches refusals_;
};

void review_operation(const Regime& regime, Operation operation, std::vector<Finding>& findings) {
  const auto add = [&](Topic topic, Clause clause) {
    findings.push_back({topic, std::string(name_of(operation)), std::move(clause)});
  };
  for (Clause& clause : Examiner(regime, operation).clauses()) add(Topic::conformance, std::move(clause));
  const SeparationTable& table = regime.table(operation);
  const auto& assumptions = regime.rules(operation).assumptions;
  for (Clause& clause : assumptions ? assumptions->clauses(table) : std::vector<Clause>{})
    add(Topic::assumption, std::move(clause));
  const Premises& given = premises(regime, operation);
  for (const auto& clause : {given.base_separation.verification, given.spread_classes.verification}) {
    if (clause) add(Topic::assumption, *clause);
  }
  const std::vector<Claim> claims = assumptions ? given.results.value : std::vector<Claim>{};
  if (std::ranges::count(claims, Claim::triangle_inequality) == 0)
    add(Topic::assumption, verify(Claim::triangle_inequality, table));
  for (const Claim claim : claims) add(Topic::claim, verify(claim, table));
}

}  // namespace

std::vector<Finding> review(const Regime& regime) {
  std::vector<Finding> findings;
  for (const Operation operation : {Operation::landing, Operation::takeoff}) {
    if (regime.rules(operation).standard) review_operation(regime, operation, findings);
  }
  if (!covers_both(regime)) return findings;
  for (const Layout& layout : regime.definition().layouts) {
    if (!is_plain(layout)) continue;
    for (Clause& clause : layout_conditions(regime, layout))
      findings.push_back({Topic::assumption, "layouts." + layout.name, std::move(clause)});
  }
  return findings;
}

std::string_view name_of(Finding::Topic topic) {
  return std::array{"conformance", "assumption", "claim"}.at(static_cast<std::size_t>(topic));
}

}  // namespace wakeseq
