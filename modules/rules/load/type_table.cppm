// A file that sorts aircraft types into classes.
module wakeseq.rules.load:type_table;

import :document;
import wakeseq.rules;
import wakeseq.rules.aircraft;
import wakeseq.std;

namespace wakeseq {

struct TypeTable {
  std::optional<Scheme> scheme;               ///< Brings every shipped type, with its class in this scheme.
  std::map<std::string, std::string> listed;  ///< Upper-case designator to class. These win over the scheme.

  /// The class that the scheme gives a type which is not listed.
  [[nodiscard]] std::optional<std::string> shipped_class(std::string_view type) const;
};

TypeTable read_type_table(const std::string& file, FaultList& faults);

/// The listed and the common types. The thousands of rare ones would slow every start, so they are looked up
/// when they are met. A type whose class the standard lacks stays unknown, so that a flight of that type is
/// reported. The standard's own word on a type wins over the table's.
std::map<std::string, std::string> classes_by_type(const TypeTable& table,
                                                   const SeparationStandard& standard);

}  // namespace wakeseq
