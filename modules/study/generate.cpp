module wakeseq.study;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.dice;
import wakeseq.support.text;

namespace wakeseq {
namespace {

const std::string& draw_class(Dice& dice, const std::vector<std::string>& classes) {
  constexpr std::array running_percent{10, 30, 55, 70, 90, 100};  // 10, 20, 25, 15, 20 and 10 per cent.
  if (classes.size() != running_percent.size()) return classes[dice.between(0, std::ssize(classes) - 1)];
  return classes[std::ranges::lower_bound(running_percent, dice.between(1, 100)) - running_percent.begin()];
}

void validate(const Recipe& recipe, const Regime& regime) {
  const auto require = [](bool holds, const char* option, const std::string& message) {
    if (!holds) fail(code::out_of_range, {.option = option}, message);
  };
  const Seconds longest = recipe.window_max.value_or(recipe.window);
  const std::string range = text::format("out of range; give 0 to {} s", limits::time / 2);
  require(recipe.aircraft <= limits::flights, "aircraft",
          text::format("too many; give at most {}", limits::flights));
  require(recipe.spread >= 0 && recipe.spread <= limits::time / 2, "spread", range);
  require(recipe.window >= 0 && longest <= limits::time / 2, "window", range);
  require(longest >= recipe.window, "window_max", "shorter than the window; give at least that");
  for (const Operation operation : {Operation::landing, Operation::takeoff}) {
    require(regime.rules(operation).standard || recipe.operation.value_or(operation) != operation, "traffic",
            text::format("regime '{}' has no {} rules; ask for the other operation alone",
                         regime.definition().name, name_of(operation)));
  }
}

}  // namespace

std::vector<Flight> generate(const Recipe& recipe, const Regime& regime) {
  validate(recipe, regime);
  Dice dice(recipe.seed);
  std::vector<Flight> flights(recipe.aircraft);
  for (std::size_t i = 0; i < flights.size(); ++i) {
    Flight& flight = flights[i];
    flight.operation = recipe.operation.value_or(i % 2 == 0 ? Operation::landing : Operation::takeoff);
    flight.wake_class = draw_class(dice, regime.table(flight.operation).names);
    flight.earliest = dice.between(0, recipe.spread);
    flight.latest = flight.earliest + dice.between(recipe.window, recipe.window_max.value_or(recipe.window));
  }
  std::ranges::stable_sort(flights, {}, &Flight::earliest);
  for (std::size_t i = 0; i < flights.size(); ++i) flights[i].id = text::format("F{:03}", i + 1);
  return flights;
}

}  // namespace wakeseq
