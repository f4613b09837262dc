// Which flight does a row of a schedule mean? Ids may repeat, and the list may have changed since.
module wakeseq.read:matching;

import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

/// What a row of a schedule says about its flight.
struct Mention {
  std::string_view id;
  Seconds time = 0;
  std::optional<std::size_t> row;  ///< From 0.
  std::optional<Operation> operation;
  std::optional<Seconds> earliest;
};

/// Whether the schedule was made for this very list, so that its row numbers can be trusted.
enum class ListAge { same, changed };

struct Matching {
  std::vector<std::optional<std::size_t>> flight_of;  ///< For each mention.
  std::vector<std::string> guessed_ids;               ///< Repeated ids that only their times told apart.
};

/// For the same list, a mention too many gets a flight of its id again, for the checker to report.
Matching match(const std::vector<Mention>& mentions, const Problem& problem, ListAge age);

}  // namespace wakeseq
