// The results that rest on assumptions, and their verification. Nothing here trusts an assumption set.
export module wakeseq.paper.tables:claims;

import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;

export namespace wakeseq {

inline constexpr std::array all_claims{Claim::triangle_inequality, Claim::decreasing_order,
                                       Claim::makespan_formula};

/// One minimum, as in "A then B is 135 s".
std::string cell_words(const SeparationTable& table, std::size_t leader, std::size_t follower);

/// `claim` as a clause, with the classes and values for which it could not be verified against `table`.
Clause verify(Claim claim, const SeparationTable& table);

/// True only with a proof that no order of `counts[c]` aircraft of each class `c` has a smaller sum of
/// separations between neighbours than weakest wake first. It gives up after some milliseconds.
bool decreasing_order_is_shortest(const SeparationTable& table, std::span<const std::size_t> counts);

/// Theorems 2, 5 and 10: the sum of separations between neighbours in `order`, from that of the
/// class-decreasing order and the breakpoints and transitions. It needs `Claim::makespan_formula` for each
/// operation in `order`.
Seconds makespan_by_formula(const Regime& regime, const Layout& layout, std::span<const Aircraft> order);

/// Has the regime rules for landings and for takeoffs? Its layouts mean nothing otherwise.
bool covers_both(const Regime& regime);

/// Assumptions 11 and 12 on T_D and D_T for a shared runway,
/// or Assumption 15 on P_D and D_P for dual runways.
std::vector<Clause> layout_conditions(const Regime& regime, const Layout& layout);

}  // namespace wakeseq
