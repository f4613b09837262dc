// Class sequences with no windows, timed pair by pair, for testing the paper's statements by enumeration.
#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

import wakeseq;

/// The classes that `letters` name, from A, for each of `operations`.
inline std::vector<wakeseq::Aircraft> kinds_of(std::string_view letters,
                                               const std::vector<wakeseq::Operation>& operations) {
  std::vector<wakeseq::Aircraft> kinds;
  for (const wakeseq::Operation operation : operations) {
    for (const char letter : letters) kinds.push_back({operation, static_cast<std::size_t>(letter - 'A')});
  }
  return kinds;
}

/// Each aircraft goes as soon as all those ahead of it allow.
class TimedOrder {
 public:
  TimedOrder(const wakeseq::Regime& regime, const wakeseq::Layout& layout,
             std::span<const wakeseq::Aircraft> aircraft = {})
      : regime_(regime), layout_(layout) {
    for (const wakeseq::Aircraft& next : aircraft) push(next);
  }

  [[nodiscard]] wakeseq::Seconds minimum(std::size_t leader, std::size_t follower) const {
    return regime_.separation(order[leader], order[follower], layout_);
  }
  [[nodiscard]] bool is_relevant(std::size_t leader, std::size_t follower) const {
    return times[follower] - times[leader] == minimum(leader, follower);
  }

  /// Calls `visit` with this order, extended by every sequence of `kinds`, up to `longest` aircraft.
  void enumerate(std::span<const wakeseq::Aircraft> kinds, std::size_t longest,
                 const std::function<void(const TimedOrder&)>& visit) {
    if (order.size() == longest) return;
    for (const wakeseq::Aircraft& next : kinds) {
      push(next);
      visit(*this);
      enumerate(kinds, longest, visit);
      order.pop_back();
      times.pop_back();
    }
  }

  std::vector<wakeseq::Aircraft> order;
  std::vector<wakeseq::Seconds> times;

 private:
  void push(const wakeseq::Aircraft& next) {
    order.push_back(next);
    wakeseq::Seconds time = 0;
    for (std::size_t ahead = 0; ahead < times.size(); ++ahead)
      time = std::max(time, times[ahead] + minimum(ahead, times.size()));
    times.push_back(time);
  }

  const wakeseq::Regime& regime_;
  const wakeseq::Layout& layout_;
};
