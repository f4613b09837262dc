// Regime files, the files that they extend, type tables, and the parameters of the shipped plugins.
#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "../support/scratch.hpp"
#include "fuzzer.hpp"

import wakeseq.model;
import wakeseq.rules;
import wakeseq.rules.load;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace wakeseq;
  const std::string bytes(data, data + size);
  // A plugin is native code. With no slash, plain or escaped,
  // an input can name only the shipped files and its own.
  if (bytes.find_first_of("/\\") != std::string::npos) return -1;

  static const Scratch scratch;
  const std::size_t divide = std::min(bytes.find("#other.toml"), size);
  scratch.write("other.toml", bytes.substr(divide));
  try {
    const Regime regime = load_regime(scratch.write("regime.toml", bytes.substr(0, divide)));
    for (const Operation operation : {Operation::landing, Operation::takeoff}) {
      const SeparationTable& table = regime.table(operation);
      for (const std::vector<Seconds>& row : table.seconds) {
        require(row.size() == table.names.size(), "a table is square");
        for (const Seconds cell : row)
          require(cell >= 0 && cell <= limits::separation, "a minimum is in range");
      }
    }
  } catch (const Error& error) {
    require(!error.faults().empty(), "a refusal has a reason");
  }
  return 0;
}
