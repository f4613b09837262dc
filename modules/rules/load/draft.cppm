// What a regime file and those that it extends say, before any plugin is loaded or any class is resolved.
module wakeseq.rules.load:draft;

import :airport;
import :document;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {

struct CellOverride {
  std::string leader;
  std::string follower;
  Seconds seconds = 0;
  Place place;
};

struct TypeOverride {
  std::string type;
  std::string wake_class;
  Place place;
};

using PluginParameters = std::map<std::string, Stated<Scalar>>;

/// In each list of overrides, the later wins.
struct SectionDraft {
  std::optional<Place> place;  ///< Absent if no file has the section.
  std::optional<Stated<std::string>> plugin;
  std::optional<SeparationTable> table;
  std::optional<Stated<std::string>> type_table;
  PluginParameters parameters;
  std::vector<CellOverride> cells;
  std::vector<TypeOverride> types;
};

struct Draft {
  std::string name;
  SectionDraft landing;
  SectionDraft takeoff;
  AirportDraft airport;
  SeparationTable routes;
  std::vector<CellOverride> route_cells;
};

/// Throws `Error` with every fault of the files' form.
Draft read_draft(const Node& document, const std::string& file);

}  // namespace wakeseq
