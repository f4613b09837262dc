module wakeseq.exact.bounds;

import :automaton;
import :walks;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

struct CycleFinder::Tables {
  Tables(Index kinds, std::span<const Seconds> separations, std::size_t most_arcs)
      : automaton(kinds, separations, most_arcs), walks(automaton, unlimited) {}

  Automaton automaton;
  Budget unlimited;  ///< A search that was cut short would pass for a proof.
  CheapestWalks walks;
};

CycleFinder::CycleFinder(Index kinds, std::span<const Seconds> separations, std::size_t most_arcs)
    : tables_(std::make_unique<Tables>(kinds, separations, most_arcs)) {}
CycleFinder::CycleFinder(CycleFinder&&) noexcept = default;
CycleFinder& CycleFinder::operator=(CycleFinder&&) noexcept = default;
CycleFinder::~CycleFinder() = default;

std::vector<AutomatonWalk> CycleFinder::find(std::span<const std::int64_t> prices, std::int64_t per_second) {
  tables_->walks.find(prices, per_second);
  return tables_->walks.cycles();
}

bool CycleFinder::is_complete() const { return tables_->automaton.is_complete(); }
std::size_t CycleFinder::arcs() const { return tables_->automaton.size() * tables_->automaton.kinds(); }
std::int64_t CycleFinder::work() const { return tables_->walks.work; }

}  // namespace wakeseq
