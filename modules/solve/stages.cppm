// The stages of `solve` before and after the search.
module wakeseq.solve:stages;

import wakeseq.exact;
import wakeseq.exact.labels;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.solve;
import wakeseq.std;

namespace wakeseq {

/// Do the frozen flights keep every rule that the other flights have no part in?
bool frozen_flights_fit(const Problem& problem, const Regime& regime, const CompiledProblem& compiled);

/// The tasks that `Problem::previous` has a time for, in an order that those times allow.
Plan previous_steps(const Problem& problem, const Instance& instance);

/// Plans that keep the order of `previous`, with the other tasks fitted in. They may be invalid.
std::vector<Plan> warm_starts(const Instance& instance, const Plan& previous);

/// The best valid plan among the warm starts and the baselines. No limit cuts this short, so that no result
/// is worse than they are.
Outcome first_plans(const Instance& instance, const Plan& previous, Method method);

/// Improves `known` by the paper's theorems or algorithms, where they apply.
void use_the_paper(const Instance& instance, const Regime& regime, const SolveOptions& options,
                   const Budget& budget, Outcome& known);

/// A plan no worse than `plan`, chosen to keep the order of `previous`, and then for least delay.
/// The effort is bounded and repeatable.
Plan polish(const Instance& instance, const Context& context, Plan plan, const Plan& previous);

/// Explains an infeasible problem. `suspects` are flights that are known not to fit together.
Conflict find_conflict(const Problem& problem, const Regime& regime, const Context& context,
                       std::vector<std::size_t> suspects);

}  // namespace wakeseq
