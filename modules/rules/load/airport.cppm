// What a regime file and those that it extends say under [layouts] and [intervals].
module wakeseq.rules.load:airport;

import :document;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {

class AirportDraft {
 public:
  /// Lays one file over those read before it. A layout, runway, pair or interval that they have already is
  /// changed key by key, and any other is added.
  void read(const Entry& file);

  [[nodiscard]] const std::vector<Layout>& layouts() const { return layouts_; }
  [[nodiscard]] const std::vector<Interval>& intervals() const { return intervals_; }

  /// Adds a fault for each table of minima by class that leaves out one of the regime's classes.
  void require_every_class(const RegimeDefinition& definition, FaultList& faults) const;

  /// `Regime` names a fault by its key alone. This adds the file and line that stated the key.
  [[nodiscard]] Error with_places(const Error& error) const;

 private:
  void read_layout(const Entry& section);
  void read_runways(const Entry& list, Layout& layout);
  void read_pairs(const Entry& list, Layout& layout);
  void read_interval(const Entry& section);
  void note_places(const Entry& entry, const std::string& key);

  std::vector<Layout> layouts_;
  std::vector<Interval> intervals_;
  std::map<std::string, Place> places_;  // By key, as in "layouts.west.runways[1].name".
};

/// The layouts that come with wakeseq, each in a file of its own.
std::vector<Layout> read_shipped_layouts(FaultList& faults);

}  // namespace wakeseq
