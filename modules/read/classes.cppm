// The type and the wake class of each flight. One letter means other aircraft in each scheme, so a column of
// letters counts only where it can be trusted to speak of the regime's.
module wakeseq.read:classes;

import :input;
import :records;
import :sheet;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {

/// The cell of a type, in upper case, without what flight plans and boards put around it.
struct WrittenType {
  std::string type;
  std::string filed_letter;  ///< The ICAO wake category in B744/H or H/B744/L.
  bool has_extras = false;   ///< Equipment codes or a registration.
};

WrittenType split_type(std::string_view word);

/// The designators that an IATA code or a model name, such as A330-300, stands for: one, a family of several,
/// or none if it is neither.
std::vector<std::string_view> iata_members(std::string_view code);

/// The headers of a column of classes, in the form of `Heading::ranks`: those of the regime's scheme first.
std::vector<std::string_view> class_headers(const Regime& regime);

/// A flight's type as the regime knows it.
struct ResolvedType {
  std::string type;
  std::optional<std::size_t> wake_class;  ///< Absent if the regime has none for it.
  bool is_family = false;                 ///< `type` is an IATA code, which the regime cannot look up itself.
};

/// One for each row, whose operation `flights` has.
std::vector<ResolvedType> read_types(Records& records, const Regime& regime,
                                     const std::vector<Flight>& flights);

/// Sets the type and the class of each flight, from the row of the same index.
void read_classes(Records& records, const Regime& regime, const ReadOptions& options,
                  std::vector<Flight>& flights);

}  // namespace wakeseq
