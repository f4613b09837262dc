// The proved ceiling. Each relaxation charges a price for each of its lanes, and has a weight, such that no
// cycle of it is worth more than its time at that weight. In a long time T it then collects at most T times
// its weight. An aircraft pays, over all relaxations, at least what its cheapest lane costs. So the rate is
// at most the sum of the weights over the mean of those costs. The programme only proposes the prices.
module wakeseq.study.capacity:ceiling;

import :lanes;
import :relaxations;
import wakeseq.exact.bounds;
import wakeseq.instance;
import wakeseq.model;
import wakeseq.std;

namespace wakeseq {

/// Movements a second, if each kind had only itself to wait for.
/// It is infinite only if the rate has no limit.
double simple_ceiling(const Lanes& lanes, const Shares& shares) {
  constexpr double endless = std::numeric_limits<double>::infinity();
  double ceiling = endless;
  for (Index kind = 0; kind < lanes.kinds(); ++kind) {
    if (shares[kind] == 0) continue;
    double rate = 0;
    for (const Index lane : lanes.of_kind(kind)) {
      const Seconds interval = lanes.separation(lane, lane);
      rate += interval == 0 ? endless : 1 / static_cast<double>(interval);
    }
    ceiling = std::min(ceiling, rate / shares[kind]);
  }
  return ceiling;
}

class Ceiling {
 public:
  struct Proof {
    double rate = 0;  ///< Movements a second.
    /// The cycles that the proof rests on, as lanes. They are the best that the relaxations know.
    std::vector<std::vector<Index>> cycles;
  };

  Ceiling(const Lanes& lanes, std::vector<Relaxation> parts, const Budget& budget)
      : lanes_(lanes),
        parts_(std::move(parts)),
        first_price_(first_prices(parts_)),
        programme_(lanes.kinds(), parts_.size(), first_price_.back(), lanes.longest()),
        scale_(std::floor(static_cast<double>(CheapestWalks::most_price) /
                          static_cast<double>(lanes.longest() + 2))),
        budget_(budget) {
    std::vector<Programme::Terms> costs(lanes.size());
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      walks_.emplace_back(parts_[part].automaton, unlimited_);
      for (Index index = 0; const Bundle& bundle : parts_[part].bundles) {
        for (const Index lane : bundle) costs[lane].emplace_back(price(part, index), -1);
        add_cycle(part, {{index++}, least_separation(lanes, bundle, bundle)});
      }
    }
    for (Index lane = 0; lane < lanes.size(); ++lane) {
      costs[lane].emplace_back(lanes[lane].kind, 1);
      programme_.add(costs[lane]);
    }
  }

  Proof prove(const Shares& shares) {
    constexpr std::int64_t work_per_mix = 25'000'000;
    const std::int64_t most_work = work() + work_per_mix;
    Simplex simplex = programme_.start(shares);
    for (bool has_news = true; has_news;) {
      has_news =
          programme_.solve(simplex) && work() < most_work && !budget_.spent() && add_cycles(simplex.x());
    }
    Proof proof{std::min(simple_ceiling(lanes_, shares), accepted_rate(simplex.x(), shares))};
    const std::vector<double> multipliers = simplex.multipliers(programme_.rows());
    for (const auto& [row, cycle] : cycles_) {
      if (multipliers[row] > 0) proof.cycles.push_back(cycle);
    }
    return proof;
  }

 private:
  /// A relaxation's prices and weight, in integers.
  struct Tariff {
    std::vector<std::int64_t> prices;
    std::int64_t per_second = 0;
  };

  static std::vector<std::size_t> first_prices(const std::vector<Relaxation>& parts) {
    std::vector<std::size_t> firsts{0};
    for (const Relaxation& part : parts) firsts.push_back(firsts.back() + part.bundles.size());
    return firsts;
  }

  [[nodiscard]] std::size_t price(std::size_t part, std::size_t bundle) const {
    return programme_.further_price(first_price_[part] + bundle);
  }

  [[nodiscard]] std::int64_t work() const {
    std::int64_t sum = 0;
    for (const CheapestWalks& walks : walks_) sum += walks.work;
    return sum;
  }

  /// Prices round down and the weight rounds up, so a cycle that the programme knows is not found again.
  [[nodiscard]] Tariff tariff_of(std::size_t part, std::span<const double> x) const {
    const auto fixed = [&](std::size_t variable) {
      constexpr auto most = static_cast<double>(CheapestWalks::most_price);
      return x[variable] > 0 ? static_cast<std::int64_t>(std::min(x[variable] * scale_, most)) : 0;
    };
    Tariff tariff{.per_second = fixed(programme_.weight(part)) + 2};
    for (std::size_t bundle = 0; bundle < parts_[part].bundles.size(); ++bundle)
      tariff.prices.push_back(fixed(price(part, bundle)));
    return tariff;
  }

  bool add_cycle(std::size_t part, const AutomatonWalk& cycle) {
    std::vector<Index> prices;
    std::vector<Index> lanes;
    for (const Index bundle : cycle.kinds) {
      prices.push_back(static_cast<Index>(price(part, bundle)));
      lanes.push_back(parts_[part].bundles[bundle].front());
    }
    if (!programme_.add_cycle(prices, part, cycle.seconds)) return false;
    cycles_[programme_.rows() - 1] = std::move(lanes);
    return true;
  }

  /// A large automaton is asked only once the small ones are content.
  bool add_cycles(std::span<const double> x) {
    constexpr std::size_t few_arcs = 5'000;
    bool has_added = false;
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      if (has_added && parts_[part].automaton.arcs() > few_arcs) break;
      const Tariff tariff = tariff_of(part, x);
      walks_[part].find(tariff.prices, tariff.per_second);
      for (const AutomatonWalk& cycle : walks_[part].cycles()) has_added |= add_cycle(part, cycle);
    }
    return has_added;
  }

  /// Raises the weight until the automaton accepts it. No weight pays for a cycle that takes no time, so the
  /// kinds of such a cycle go free.
  static Tariff accepted(CheapestWalks& walks, Tariff tariff) {
    while (tariff.per_second <= CheapestWalks::most_per_second) {
      if (walks.find(tariff.prices, tariff.per_second)) return tariff;
      for (const auto& [kinds, seconds] : walks.cycles()) {
        std::int64_t worth = 0;
        for (const Index kind : kinds) {
          if (seconds == 0) tariff.prices[kind] = 0;
          worth += tariff.prices[kind];
        }
        if (seconds > 0) tariff.per_second = std::max(tariff.per_second, worth / seconds + 1);
      }
    }
    return {std::vector<std::int64_t>(tariff.prices.size()), 0};
  }

  /// It holds for any `x` at all.
  double accepted_rate(std::span<const double> x, const Shares& shares) {
    std::vector<std::int64_t> costs(lanes_.size());
    std::int64_t per_second = 0;
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      const Tariff tariff = accepted(walks_[part], tariff_of(part, x));
      per_second += tariff.per_second;
      for (std::size_t bundle = 0; bundle < tariff.prices.size(); ++bundle) {
        for (const Index lane : parts_[part].bundles[bundle]) costs[lane] += tariff.prices[bundle];
      }
    }
    double mean_cost = 0;
    for (Index kind = 0; kind < lanes_.kinds(); ++kind) {
      const Index cheapest =
          std::ranges::min(lanes_.of_kind(kind), {}, [&](Index lane) { return costs[lane]; });
      mean_cost += shares[kind] * static_cast<double>(costs[cheapest]);
    }
    return mean_cost > 0 ? static_cast<double>(per_second) / mean_cost
                         : std::numeric_limits<double>::infinity();
  }

  const Lanes& lanes_;
  std::vector<Relaxation> parts_;
  Budget
      unlimited_;  ///< For the walks: one that is cut short names no cycle, and `accepted` would never end.
  std::vector<CheapestWalks> walks_;      ///< For each part.
  std::vector<std::size_t> first_price_;  ///< For each part, and then the count of all.
  Programme programme_;
  double scale_;  ///< Fixed-point units in a second.
  const Budget& budget_;
  std::map<std::size_t, std::vector<Index>> cycles_;  ///< By their rows.
};

}  // namespace wakeseq
