module wakeseq.paper.tables:per_layout;

import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {

/// An offline table for each layout of a regime. `Table(regime, layout)` runs when that one is first read.
template <class Table>
class PerLayout {
 public:
  explicit PerLayout(const Regime& regime) {
    for (const Layout& layout : regime.definition().layouts) slots_.try_emplace(layout.name);
  }

  static const Table& get(const Regime& regime, const Layout& layout) {
    Slot& slot = Offline::get<PerLayout>(regime).slots_.at(layout.name);
    const std::scoped_lock lock(slot.mutex);
    if (!slot.table) slot.table.emplace(regime, layout);
    return *slot.table;
  }

 private:
  struct Slot {
    std::mutex mutex;
    std::optional<Table> table;
  };
  mutable std::map<std::string, Slot> slots_;
};

}  // namespace wakeseq
