// What the library knows of each aircraft type. rules/types/aircraft.txt has the facts and their sources.
export module wakeseq.rules.aircraft;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

export namespace wakeseq {

/// A way of sorting aircraft into wake classes. One letter means different aircraft in each.
enum class Scheme { recat_eu, icao, faa_cwt };

/// The name of the scheme's shipped type table, and of its shipped regime.
std::string_view name_of(Scheme scheme);

/// One row of the shipped table. The views last as long as the program.
class AircraftType {
 public:
  explicit AircraftType(std::string_view row) : row_(row) {}

  [[nodiscard]] std::string_view designator() const;

  /// Empty where the sources give none.
  [[nodiscard]] std::string_view wake_class(Scheme scheme) const;

  /// Whether it is among the few hundred types that make up most traffic.
  [[nodiscard]] bool is_common() const;

  /// The speed on final approach at landing weight.
  [[nodiscard]] std::optional<int> approach_kt() const;

 private:
  std::string_view row_;
};

/// The types, in the order of their designators.
std::size_t aircraft_type_count();
AircraftType aircraft_type(std::size_t index);

/// By the designator in upper case.
std::optional<AircraftType> find_aircraft_type(std::string_view designator);
std::optional<int> approach_kt(std::string_view designator);

/// `RuleSet::types`, and each shipped type to which the regime gives a class: designator to class.
std::map<std::string, std::string> known_types(const Regime& regime, Operation operation);

}  // namespace wakeseq
