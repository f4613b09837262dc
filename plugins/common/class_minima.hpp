// What the shipped plugins share: minima that depend on the two classes alone.
#pragma once

#include <vector>
#include <wakeseq/plugin.hpp>

namespace wakeseq::plugin {

/// Rows lead and columns follow.
using Minima = std::vector<std::vector<double>>;

/// In a published table: no wake minimum applies to the pair.
inline constexpr double none = 0;

/// Turns nautical miles on final approach into seconds, by the parameters `approach_speed_kt`, `headwind_kt`,
/// `radar_minimum_nm` and `minimum_s`.
Minima approach_seconds(Setup& setup, Minima miles, double usual_radar_minimum_nm);

/// Raises departure wake minima, in seconds, to the parameter `minimum_s`.
Minima departure_seconds(Setup& setup, Minima seconds);

/// A table of seconds, rounded up, and judged by the paper's assumptions for its operation.
class ClassMinima : public Standard {
 public:
  ClassMinima(const Setup& setup, Minima seconds);

  [[nodiscard]] Seconds separation(const Aircraft& leader, const Aircraft& follower) const override;
  void assess(const Table& table, Findings& findings) const override;

 private:
  Operation operation_;
  Minima seconds_;
  double shortest_;
};

}  // namespace wakeseq::plugin
