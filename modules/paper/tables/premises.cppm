// What the offline tables rest on. The assumption set states it, and the standard's table verifies it or
// stands in for it.
export module wakeseq.paper.tables:premises;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

export namespace wakeseq {

/// With more classes for one operation, nothing is built whose size grows faster than their table.
inline constexpr std::size_t most_listed_classes = 24;

enum class Provenance { assumption_set, table };

template <class Value>
struct Premise {
  Value value{};
  Provenance source = Provenance::table;
  /// The verification of what the assumption set stated, if it stated anything. After a breach the value
  /// comes from the table.
  std::optional<Clause> verification;
};

/// The premises of one operation.
struct Premises {
  /// T0, which no minimum is below. The table gives its least minimum.
  Premise<Seconds> base_separation;
  /// The classes that need more time ahead of their own class than ahead of the strongest wake, so that it
  /// can pay to spread them over several runs.
  /// The paper's are ρ1 and ρ2 for landings, and ρ1 and η for takeoffs.
  Premise<std::vector<std::size_t>> spread_classes;
  /// The results that may be used once they are verified: those that the assumption set claims or, if there
  /// is no such set, those that a search can use.
  Premise<std::vector<Claim>> results;

  [[nodiscard]] bool allows(Claim claim) const;
};

/// Built on first use, and valid while `regime` or a copy of it lives.
const Premises& premises(const Regime& regime, Operation operation);

/// The T0 of traffic with both operations: the lesser of theirs.
Seconds t0_of(const Regime& regime);

/// Is the triangle inequality both allowed and verified? The sets and the catalogue are exact only then.
bool only_neighbours_bind(const Regime& regime, Operation operation);

/// "assumption set" or "table".
std::string_view name_of(Provenance source);

}  // namespace wakeseq
