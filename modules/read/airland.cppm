// The aircraft-landing files of J. E. Beasley's OR-Library.
module wakeseq.read:airland;

import :input;

namespace wakeseq {

FlightList parse_airland(const Document& document, const ReadOptions& options);

}  // namespace wakeseq
