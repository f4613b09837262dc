// The calls of the C interface, with results that free themselves.
#pragma once

#include <wakeseq/wakeseq.h>

#include <memory>
#include <string>
#include <vector>

#include "support/catch.hpp"

namespace host {

template <class Object>
using Owner = std::unique_ptr<Object, void (*)(Object*)>;

inline Owner<wakeseq_regime> regime_of(const std::string& name = "heathrow") {
  return {wakeseq_regime_load(name.c_str(), nullptr), wakeseq_regime_free};
}

inline wakeseq_problem problem_of(const std::vector<wakeseq_flight>& flights) {
  return {.size = sizeof(wakeseq_problem),
          .flight_size = sizeof(wakeseq_flight),
          .flights = flights.data(),
          .flight_count = flights.size()};
}

inline Owner<wakeseq_result> solved(const wakeseq_problem& problem, const wakeseq_options* options = nullptr,
                                    const std::string& regime = "heathrow") {
  Owner<wakeseq_result> result(wakeseq_solve(&problem, regime_of(regime).get(), options, nullptr),
                               wakeseq_result_free);
  REQUIRE(result);
  return result;
}

inline Owner<wakeseq_error> error_of(const wakeseq_problem* problem,
                                     const wakeseq_options* options = nullptr) {
  wakeseq_error* error = nullptr;
  CHECK(wakeseq_solve(problem, regime_of().get(), options, &error) == nullptr);
  REQUIRE(error != nullptr);
  return {error, wakeseq_error_free};
}

inline Owner<wakeseq_verdict> checked(const wakeseq_problem& problem,
                                      const std::vector<wakeseq_movement>& schedule,
                                      const std::string& regime = "heathrow") {
  Owner<wakeseq_verdict> verdict(
      wakeseq_check(&problem, regime_of(regime).get(), schedule.data(), schedule.size(), nullptr),
      wakeseq_verdict_free);
  REQUIRE(verdict);
  return verdict;
}

}  // namespace host
