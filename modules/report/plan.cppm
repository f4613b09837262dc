// What the reports of a solve have in common, whatever their format.
module;
#include <optional>
#include <string>
#include <vector>

module wakeseq.report:plan;

import :writers;
import wakeseq.check;
import wakeseq.model;
import wakeseq.rules;

namespace wakeseq {

/// First come, first served: what a saving is measured against.
struct Baseline {
  Schedule schedule;
  Verdict verdict;
};

Baseline baseline_of(const Problem& problem, const Regime& regime);

/// For each flight, the name of its class in the regime.
std::vector<std::string> class_names(const Problem& problem, const Regime& regime);

inline Seconds delay_of(const Problem& problem, const Movement& movement) {
  const Seconds late = movement.time - target_of(problem.flights[movement.flight]);
  return late > 0 ? late : 0;
}

/// How far above the bound the objective lies, as a share of the objective.
double gap_percent(const Result& result);

/// From the first moment at which a flight could go to the last movement; none if that takes no time.
std::optional<double> movements_an_hour(const Problem& problem, const Result& result);

/// The id and the row, which together name a flight even where ids repeat.
Json flight_json(const Problem& problem, std::size_t flight);

/// Adds makespan, total_delay, weighted_delay and cost; null where there is no schedule.
void set_metrics(Json& object, const std::optional<Metrics>& metrics);

Json result_json(const Problem& problem, const Regime& regime, const Result& result);

/// One line of the summary under a table, or one card at the top of a page.
struct Figure {
  std::string name;
  std::string value;
  std::string remark;
};

std::vector<Figure> figures_of(const Problem& problem, const Metrics& metrics);
std::vector<Figure> figures_of(const Problem& problem, const Result& result,
                               const std::optional<Baseline>& baseline);
std::string aligned(const std::vector<Figure>& figures);
Figure saving_figure(const Problem& problem, double objective, const Baseline& baseline);

/// The traffic in one line. `regime` is left out if it is empty.
std::string title_of(const Problem& problem, const std::string& regime);

/// The problem's clock, without the date where all falls on the day that the title names.
Clock brief_clock(const Problem& problem, const Schedule& schedule);

/// The flights, the constraints and the relaxation of a conflict; those that it lacks are left out.
std::vector<TitledTable> conflict_tables(const Problem& problem, const Conflict& conflict);

TextTable violation_table(const Verdict& verdict);

/// What a page shows of one solve. `name` tells it from the others of a comparison.
Json page_plan(const std::string& name, const Problem& problem, const Regime& regime, const Result& result);

/// A whole page, from a list of `page_plan`s for one flight list, with `tables` at its top.
std::string page(const std::string& subject, const Clock& clock, const Json& plans,
                 const std::vector<TitledTable>& tables = {});

}  // namespace wakeseq
