// The assumptions of Lin, Yang, Gui, Zeng and Gui, arXiv 2503.22124, clause by clause. `t0` is the paper's
// T0: the shortest separation of the plugin's own table, in seconds.
#pragma once

#include <wakeseq/plugin.hpp>

namespace wakeseq::plugin {

/// Assumptions 1 to 4.
void assess_landings(const Table& table, double own_t0, Findings& findings);

/// Assumptions 6 to 9.
void assess_takeoffs(const Table& table, double own_t0, Findings& findings);

}  // namespace wakeseq::plugin
