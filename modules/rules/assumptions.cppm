export module wakeseq.rules:assumptions;

import :standard;
import wakeseq.std;

export namespace wakeseq {

/// A named quantity of an assumption set, such as T0, delta or the set E.
struct Parameter {
  std::string name;
  std::vector<double> values;  ///< One number, or the members of a set; pairs are laid end to end.
};

/// One clause of an assumption, judged against a table.
struct Clause {
  std::string name;                   ///< Such as "Assumption 4(2)".
  std::string statement;              ///< What it asks for.
  std::vector<std::string> breaches;  ///< The classes and values that break it; none if it holds.
};

/// A result that an assumption set says follows from its clauses.
enum class Claim {
  triangle_inequality,  ///< Only neighbours in a sequence can bind.
  decreasing_order,     ///< With no windows, weakest wake first is a shortest order.
  makespan_formula,     ///< The paper's closed formula gives the makespan of a sequence with no idle time.
};

/// What the author of a standard assumes of its table. The solver verifies each claim before it uses one,
/// so a wrong claim cannot give a wrong result. Many threads may call it at once.
class AssumptionSet {
 public:
  virtual ~AssumptionSet() = default;

  [[nodiscard]] virtual std::vector<Parameter> parameters() const = 0;

  /// Judges every clause against `table`: the regime's class table, after any overrides.
  [[nodiscard]] virtual std::vector<Clause> clauses(const SeparationTable& table) const = 0;

  [[nodiscard]] virtual std::vector<Claim> claims() const { return {}; }
};

}  // namespace wakeseq
