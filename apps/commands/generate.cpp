module cli;

import wakeseq.model;
import wakeseq.read;
import wakeseq.report;
import wakeseq.rules.load;
import wakeseq.std;
import wakeseq.study;

namespace wakeseq::cli {
namespace {

struct GenerateArguments {
  Recipe recipe;
  std::string regime = default_regime;
  Output output;
};

OptionGroup recipe_group(Recipe& recipe, std::string& regime) {
  const auto set_traffic = [&recipe](const std::string& word) {
    constexpr std::array<std::optional<Operation>, 3> operations{Operation::landing, Operation::takeoff,
                                                                 std::nullopt};
    recipe.operation = operations.at(choose(word, {"landing", "takeoff", "mixed"}));
  };
  return {
      "Traffic",
      {{"--aircraft", "N", "How many (default: 20)",
        [&recipe](const std::string& word) { recipe.aircraft = parse_integer(word, 0, limits::flights); }},
       {"--traffic", "landing|takeoff|mixed", "Mixed is half of each (default: mixed)", set_traffic},
       {"--spread", "DURATION", "Earliest times fall from 0 to this (default: 20m)",
        [&recipe](const std::string& word) { recipe.spread = parse_duration(word); }},
       {"--window", "DURATION", "Length of each window (default: 30m)",
        [&recipe](const std::string& word) { recipe.window = parse_duration(word); }},
       {"--window-max", "DURATION", "Draw each length from --window to this",
        [&recipe](const std::string& word) { recipe.window_max = parse_duration(word); }},
       seed_option("The same seed gives the same list (default: 1)", recipe.seed),
       regime_option(regime)}};
}

Exit run_generate(const GenerateArguments& arguments) {
  arguments.output.prepare();
  const std::vector<Flight> flights = generate(arguments.recipe, load_regime(arguments.regime));
  arguments.output.write(report_flights(flights, arguments.output.format()));
  return Exit::success;
}

}  // namespace

Command generate_command() {
  const auto arguments = std::make_shared<GenerateArguments>();
  return {.name = "generate",
          .summary = "Draw a random flight list from a seed",
          .examples = R"(Examples:
  wakeseq generate --aircraft 60 --traffic landing --window 60m --spread 30m --seed 7
  wakeseq generate --aircraft 40 --window 20m --window-max 60m | wakeseq solve -)",
          .groups = {recipe_group(arguments->recipe, arguments->regime),
                     arguments->output.group({Format::csv, Format::json, Format::table})},
          .run = [arguments] { return run_generate(*arguments); }};
}

}  // namespace wakeseq::cli
