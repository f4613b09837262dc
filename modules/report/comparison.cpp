// The same traffic under several regimes, side by side.
module wakeseq.report;

import :plan;
import wakeseq.model;
import wakeseq.std;
import wakeseq.support.text;
import wakeseq.support.words;

namespace wakeseq {
namespace {

constexpr auto right = TextTable::Align::right;

TextTable side_by_side(std::span<const Trial> trials) {
  TextTable table({{"regime"},
                   {"status"},
                   {"objective", right},
                   {"bound", right},
                   {"makespan", right},
                   {"total_delay", right},
                   {"movements_per_hour", right},
                   {"first_come", right},
                   {"saving_percent", right}});
  for (const auto& [name, problem, regime, result] : trials) {
    const auto number = [&](double value) { return has_schedule(result) ? format_number(value) : ""; };
    const std::optional<double> rate = movements_an_hour(problem, result);
    const Baseline baseline = has_schedule(result) ? baseline_of(problem, regime) : Baseline{};
    const std::optional<double> saving = saving_percent(result.objective, baseline);
    table.add({name, std::string(name_of(result.status)), number(result.objective), number(result.bound),
               number(static_cast<double>(result.metrics.makespan)),
               number(static_cast<double>(result.metrics.total_delay)),
               rate ? text::format("{:.2f}", *rate) : "", number(baseline.verdict.objective),
               saving ? text::format("{:.1f}", *saving) : ""});
  }
  return table;
}

Json comparison_json(std::span<const Trial> trials) {
  Json results = Json::list();
  for (const auto& [name, problem, regime, result] : trials) {
    results.push(result_json(problem, regime, result)
                     .set("name", name)
                     .set("movements_per_hour", movements_an_hour(problem, result)));
  }
  return Json::object().set("results", results);
}

std::string comparison_page(std::span<const Trial> trials) {
  Json plans = Json::list();
  for (const auto& [name, problem, regime, result] : trials)
    plans.push(page_plan(name, problem, regime, result));
  const Trial& first = trials.front();
  return page(title_of(first.problem, first.regime, /*names_regime=*/false), first.problem.clock, plans,
              {{"Side by side", side_by_side(trials)}});
}

}  // namespace

std::string report_comparison(std::span<const Trial> trials, Format format) {
  if (format == Format::json) return comparison_json(trials).document();
  if (format == Format::html) return comparison_page(trials);
  return format == Format::csv ? side_by_side(trials).csv() : side_by_side(trials).aligned();
}

}  // namespace wakeseq
