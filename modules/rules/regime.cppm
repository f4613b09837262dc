export module wakeseq.rules:regime;

import :assumptions;
import :layout;
import :standard;
import wakeseq.model;
import wakeseq.std;

export namespace wakeseq {

/// The rules for one operation.
struct RuleSet {
  std::shared_ptr<const SeparationStandard> standard;  ///< Null if the regime does not cover the operation.
  std::shared_ptr<const AssumptionSet> assumptions;    ///< May be null.
  std::map<std::string, std::string> types;            ///< Upper-case designator to class.
};

/// The parts of a regime, as a file or a host gives them.
struct RegimeDefinition {
  std::string name;
  RuleSet landing;
  RuleSet takeoff;
  std::vector<Layout> layouts;      ///< Needed only for traffic with both operations.
  SeparationTable routes;           ///< Between takeoffs; the larger of wake and route applies.
  std::vector<Interval> intervals;  ///< The largest minimum that applies to a pair holds.
  /// For the names that `layouts` lacks. `load_regime` puts the shipped layouts here.
  std::vector<Layout> fallback_layouts;
};

/// A validated regime with its offline tables. It never changes, copies share it, and any number of
/// threads may use it at once.
class Regime {
 public:
  /// Asks the standards for every pair of classes. Throws `Error` if a value is missing or out of range.
  explicit Regime(RegimeDefinition definition);

  [[nodiscard]] const RegimeDefinition& definition() const;
  [[nodiscard]] const RuleSet& rules(Operation operation) const;

  /// The minima between classes, for aircraft of unknown type. Empty if the operation is not covered.
  [[nodiscard]] const SeparationTable& table(Operation operation) const;

  /// The index of a class by its name, or by a designator that maps to it, in any letter case.
  [[nodiscard]] std::optional<std::size_t> find_class(Operation operation, std::string_view name) const;
  [[nodiscard]] std::optional<std::size_t> find_type(Operation operation, std::string_view type) const;

  /// The routes that the regime's table or its takeoff standard knows.
  [[nodiscard]] const std::vector<std::string>& routes() const;

  /// The least time from `leader` to `follower` on one runway, by wake, layout and departure route.
  /// Throws `Error` if the regime lacks an operation or a class of theirs, or the standard refuses the pair.
  [[nodiscard]] Seconds separation(const Aircraft& leader, const Aircraft& follower,
                                   const Layout& layout) const;

 private:
  friend struct Offline;
  struct State;
  std::shared_ptr<State> state_;
};

// Shared by the modules, and not offered by `import wakeseq;`.

/// `Regime::separation` without the regime's table of routes.
Seconds wake_separation(const Regime& regime, const Aircraft& leader, const Aircraft& follower,
                        const Layout& layout);

/// The layouts that a problem may name: the regime's own, and then the fallbacks that they do not hide.
std::vector<Layout> all_layouts(const Regime& regime);

/// The regime's intervals, with its table of routes as the first.
std::vector<Interval> all_intervals(const Regime& regime);

/// T0: the least minimum in the regime's class tables.
Seconds base_separation(const Regime& regime);

/// Do landings and takeoffs run as two streams, on a close pair of runways? They do in the layout "dual", and
/// in any other but "single" where one may follow the other by less than half of T0.
bool is_dual(const Regime& regime, const Layout& layout);

/// Throws `Error` with every fault in the regime's layouts and intervals.
void validate_airport(const Regime& regime);

/// Keeps what later modules derive from a regime: `Table(regime)` runs once, when first asked for.
/// A table must not hold a copy of its regime, or neither would ever be freed.
struct Offline {
  template <class Table>
  static const Table& get(const Regime& regime) {
    const auto build = [&] { return std::make_shared<const Table>(regime); };
    return *static_cast<const Table*>(find(regime, typeid(Table), build));
  }

 private:
  static const void* find(const Regime& regime, std::type_index key,
                          const std::function<std::shared_ptr<const void>()>& build);
};

}  // namespace wakeseq
