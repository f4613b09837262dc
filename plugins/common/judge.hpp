// Compares cells of a table, and words each comparison that fails. Classes count from 1, as in the paper.
#pragma once

#include <initializer_list>
#include <string>
#include <wakeseq/plugin.hpp>

namespace wakeseq::plugin {

/// The classes that the paper singles out.
inline constexpr int rho1 = 3;
inline constexpr int rho2 = 5;

struct Cell {
  int leader;
  int follower;
};

enum class Is { below, at_most, equal, at_least, above };

class Judge {
 public:
  /// `symbol` is the paper's name for the table: T for landings and D for takeoffs.
  Judge(const Table& table, char symbol, Findings& findings);

  /// The number of classes, and so the last of them.
  [[nodiscard]] int eta() const { return static_cast<int>(table_.class_count()); }

  /// The T0 to judge by: `own`, unless a regime has set some minimum lower.
  [[nodiscard]] double t0(double own) const;

  /// Begins a clause, such as Assumption "4(2)".
  void clause(const std::string& number, const std::string& statement);

  /// Notes a breach unless `cell` stands in `relation` to the sum of `others` and `constant`.
  void require(Cell cell, Is relation, std::initializer_list<Cell> others, double constant = 0);
  void require(Cell cell, Is relation, double constant) { require(cell, relation, {}, constant); }

  /// Clause (2) of Assumptions 2 and 8, which are the same.
  void require_triangles(const std::string& number);

  /// Claims the paper's theorems if every clause held, and the triangle inequality if the table obeys it.
  void conclude();

 private:
  [[nodiscard]] double value(Cell cell) const;
  [[nodiscard]] std::string name(Cell cell) const;
  [[nodiscard]] bool obeys_triangle_inequality() const;
  bool exists(Cell cell);
  void breach(const std::string& words);

  const Table& table_;
  std::string symbol_;
  Findings& findings_;
  std::string last_breach_;
  bool all_hold_ = true;
};

}  // namespace wakeseq::plugin
