// What the reports on schedules and on regimes have in common.
module wakeseq.report:parts;

import :writers;
import wakeseq.model;
import wakeseq.paper.tables;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {

/// The operations for which `regime` has rules.
std::vector<Operation> operations_of(const Regime& regime);

/// `words` in lines that fit a terminal, each with its line end.
std::string wrapped(std::string_view words);

/// Seconds, under headings for the side and for each column.
std::string aligned_grid(const std::string& corner, const std::vector<std::string>& side,
                         const std::vector<std::string>& top, const std::vector<std::vector<Seconds>>& cells);

/// A regime's layouts and intervals, as `rules show` prints them.
Json layouts_json(const Regime& regime);
Json intervals_json(const Regime& regime);
std::string airport_words(const Regime& regime);

Json block_json(const Block& block);

/// A table whose rows are `block_cells`, and then one more cell for each of `more`.
TextTable block_listing(const std::vector<TextTable::Column>& more);
std::vector<std::string> block_cells(const Block& block, const std::vector<std::string>& more);

}  // namespace wakeseq
