module cli;

import wakeseq.model;
import wakeseq.report;
import wakeseq.std;
import wakeseq.study;

namespace wakeseq::cli {

Exit run_generate(const Arguments& arguments, Console& console) {
  using Traffic = std::optional<Operation>;
  const Output output(arguments);
  const Recipe recipe{
      .aircraft = arguments.number<std::size_t>("aircraft").value(),
      .operation =
          arguments.choice<Traffic>("traffic", {Operation::landing, Operation::takeoff, std::nullopt})
              .value(),
      .spread = arguments.number<Seconds>("spread").value(),
      .window = arguments.number<Seconds>("window").value(),
      .window_max = arguments.number<Seconds>("window_max"),
      .seed = arguments.number<std::uint64_t>("seed").value()};
  output.write(report_flights(generate(recipe, console.regime(arguments.word("regime"))), output.format()));
  return Exit::success;
}

}  // namespace wakeseq::cli
