module cli;

import wakeseq.model;
import wakeseq.paper.tables;
import wakeseq.report;
import wakeseq.rules;
import wakeseq.rules.load;
import wakeseq.std;
import wakeseq.study;
import wakeseq.support.text;

namespace wakeseq::cli {
namespace {

struct RulesArguments {
  std::string regime;  // Empty unless given.
  std::string layout;
  bool requires_assumptions = false;
  Output output;

  [[nodiscard]] Regime load() const { return load_regime(regime.empty() ? default_regime : regime); }
};

Exit run_list(const RulesArguments& arguments) {
  std::vector<Regime> regimes;
  for (const std::string& name : arguments.regime.empty() ? shipped_regimes() : std::vector{arguments.regime})
    regimes.push_back(load_regime(name));
  arguments.output.write(report_regimes(regimes, arguments.output.format()));
  return Exit::success;
}

Exit run_show(const RulesArguments& arguments) {
  arguments.output.write(report_regime(arguments.load(), arguments.output.format()));
  return Exit::success;
}

Exit run_check(const RulesArguments& arguments) {
  const Regime regime = arguments.load();
  const std::vector<Finding> findings = review(regime);
  const bool passed = std::all_of(findings.begin(), findings.end(), [&](const Finding& finding) {
    return finding.clause.breaches.empty() ||
           (finding.topic == Finding::Topic::assumption && !arguments.requires_assumptions);
  });
  arguments.output.write(report_review(regime, findings, passed, arguments.output.format()));
  return passed ? Exit::success : Exit::negative;
}

Exit run_sets(const RulesArguments& arguments) {
  arguments.output.write(report_sets(arguments.load(), arguments.output.format()));
  return Exit::success;
}

/// The dual layout called `name`, or the first if there is no name.
const Layout& dual_layout(const Regime& regime, const std::string& name) {
  std::vector<std::string> names;
  for (const Layout& layout : regime.definition().layouts) {
    if (!covers_both(regime) || !is_dual(regime, layout)) continue;
    if (name.empty() || name == layout.name) return layout;
    names.push_back(layout.name);
  }
  if (!names.empty()) {
    throw Error(
        Fault{.field = "--layout",
              .message = text::format("'{}' is no dual layout; use one of {}", name, text::join(names))});
  }
  throw Error(
      Fault{.field = "--regime",
            .message = text::format("'{}' has no blocks; give it [landing], [takeoff] and [layouts.dual]",
                                    regime.definition().name)});
}

Exit run_blocks(const RulesArguments& arguments) {
  const Regime regime = arguments.load();
  arguments.output.write(
      report_blocks(regime, dual_layout(regime, arguments.layout), arguments.output.format()));
  return Exit::success;
}

}  // namespace

Command rules_command() {
  // Only one subcommand runs, and its arguments are its own, since each has its own formats.
  const auto subcommand = [](const std::string& name, const std::string& summary,
                             Exit (*run)(const RulesArguments&), std::vector<Format> formats,
                             const auto& own_options) {
    const auto arguments = std::make_shared<RulesArguments>();
    OptionGroup group{"Regime", own_options(*arguments)};
    group.options.insert(group.options.begin(), regime_option(arguments->regime));
    return Command{.name = name,
                   .summary = summary,
                   .examples = "Example:\n  wakeseq rules " + name + " --regime recat-eu",
                   .groups = {std::move(group), arguments->output.group(std::move(formats))},
                   .run = [arguments, run] {
                     arguments->output.prepare({arguments->regime});
                     return run(*arguments);
                   }};
  };
  const auto none = [](RulesArguments&) { return std::vector<Option>{}; };
  const auto require = [](RulesArguments& arguments) {
    return std::vector<Option>{{"--require", "conformance|assumptions",
                                "Whether a failed assumption fails the check too (default: conformance)",
                                [&arguments](const std::string& word) {
                                  arguments.requires_assumptions =
                                      choose(word, {"conformance", "assumptions"}) == 1;
                                }}};
  };
  const auto layout = [](RulesArguments& arguments) {
    return std::vector{text_option("--layout", "NAME", "A dual layout of the regime (default: its first)",
                                   arguments.layout)};
  };
  const std::vector with_csv{Format::table, Format::csv, Format::json};
  const std::vector without_csv{Format::table, Format::json};
  return {
      .name = "rules",
      .summary = "List, show and check regimes, and print their offline tables",
      .examples = R"(Examples:
  wakeseq rules show --regime icao
  wakeseq rules check --regime my-airport.toml
  wakeseq rules sets --format json)",
      .subcommands = {
          subcommand("list", "List the shipped regimes, or the one given", run_list, with_csv, none),
          subcommand("show", "Print the minima, layouts and intervals of a regime", run_show, without_csv,
                     none),
          subcommand("check", "Test the plugins of a regime, and judge each assumption and claim", run_check,
                     with_csv, require),
          subcommand("sets", "Print the move sets and the insertion increments", run_sets, with_csv, none),
          subcommand("blocks", "Print the blocks of a dual layout", run_blocks, without_csv, layout),
      }};
}

}  // namespace wakeseq::cli
