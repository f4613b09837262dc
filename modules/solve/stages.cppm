// The stages of `solve` before and after the search.
module wakeseq.solve:stages;

import wakeseq.exact;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

namespace wakeseq {

/// Do the frozen flights keep every rule that the other flights have no part in?
bool frozen_flights_fit(const Problem& problem, const Regime& regime, const CompiledProblem& compiled);

/// The tasks that `Problem::previous` has a time for, in an order that those times allow.
Plan previous_steps(const Problem& problem, const Instance& instance);

/// Plans that keep the order of `previous`, with the other tasks fitted in. They may be invalid.
std::vector<Plan> warm_starts(const Instance& instance, const Plan& previous);

/// A plan no worse than `plan`, chosen to keep the order of `previous`, and then for least delay.
/// The effort is bounded and repeatable.
Plan polish(const Instance& instance, const Context& context, Plan plan, const Plan& previous);

/// Explains an infeasible problem. `suspects` are flights that are known not to fit together.
Conflict find_conflict(const Problem& problem, const Regime& regime, const Context& context,
                       std::vector<std::size_t> suspects);

}  // namespace wakeseq
