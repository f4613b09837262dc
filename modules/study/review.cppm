export module wakeseq.study:review;

import wakeseq.rules;
import wakeseq.std;

export namespace wakeseq {

/// One clause judged against a regime.
struct Finding {
  enum class Topic {
    conformance,  ///< What every standard owes its callers. A breach is a fault of the plugin.
    assumption,   ///< A breach costs some of the paper's results, and never exactness.
    claim,        ///< A result that the assumption set claims. One that is not verified is never used.
  };
  Topic topic = Topic::conformance;
  std::string subject;  ///< "landing", "takeoff" or "layouts.NAME", as in a regime file.
  Clause clause;
};

/// Tries the standards of `regime`, and judges its assumptions, claims and layouts.
std::vector<Finding> review(const Regime& regime);

std::string_view name_of(Finding::Topic topic);

}  // namespace wakeseq
