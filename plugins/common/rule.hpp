// What the shipped plugins share: a rule gives the seconds for a pair, and a standard is made from it.
#pragma once

#include <functional>
#include <string>
#include <vector>
#include <wakeseq/plugin.hpp>

namespace wakeseq::plugin {

using Classes = std::vector<std::string>;

/// Miles or seconds between classes. Rows lead and columns follow.
using Minima = std::vector<std::vector<double>>;

/// In a published table: no wake minimum applies to the pair.
inline constexpr double none = 0;

/// The most that a parameter in seconds may be.
inline constexpr double longest_parameter_s = 3600;

/// The least time from a leader to a follower, in seconds that need not be whole.
using Rule = std::function<double(const Aircraft& leader, const Aircraft& follower)>;

/// A rule's seconds, rounded up, and judged by the paper's assumptions for its operation.
class RoundedRule : public Standard {
 public:
  RoundedRule(Setup& setup, const Classes& classes, Rule rule);

  [[nodiscard]] Seconds separation(const Aircraft& leader, const Aircraft& follower) const final;
  void assess(const Table& table, Findings& findings) const final;

 private:
  Operation operation_;
  Rule rule_;
  std::size_t class_count_;
};

}  // namespace wakeseq::plugin
