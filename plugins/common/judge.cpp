#include "judge.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

namespace wakeseq::plugin {
namespace {

// Fractions of T0 are not exact in binary.
constexpr double tolerance = 1e-6;

bool holds(double excess, Is relation) {
  if (excess < -tolerance) return relation == Is::below || relation == Is::at_most;
  if (excess > tolerance) return relation == Is::above || relation == Is::at_least;
  return relation != Is::below && relation != Is::above;
}

std::string words_for(Is relation) {
  return std::array{"below ", "at most ", "", "at least ", "above "}.at(static_cast<std::size_t>(relation));
}

std::string words_for(double number) {
  std::array<char, 32> digits{};
  std::snprintf(digits.data(), digits.size(), "%g", number);
  return digits.data();
}

}  // namespace

Judge::Judge(const Table& table, char symbol, Findings& findings)
    : table_(table), symbol_(1, symbol), findings_(findings) {}

double Judge::t0(double own) const {
  double least = own;
  for (int i = 1; i <= eta(); ++i) {
    for (int j = 1; j <= eta(); ++j) least = std::min(least, value({i, j}));
  }
  return least;
}

void Judge::clause(const std::string& number, const std::string& statement) {
  findings_.add_clause("Assumption " + number, statement);
  last_breach_.clear();
}

void Judge::require(Cell cell, Is relation, std::initializer_list<Cell> others, double constant) {
  if (!exists(cell)) return;
  double limit = constant;
  for (const Cell other : others) {
    if (!exists(other)) return;
    limit += value(other);
  }
  if (holds(value(cell) - limit, relation)) return;
  std::string sum;
  for (const Cell other : others) sum += (sum.empty() ? "" : " + ") + name(other);
  if (!sum.empty()) sum += (constant == 0 ? "" : " + " + words_for(constant)) + " = ";
  breach(name(cell) + " = " + words_for(value(cell)) + ", but must be " + words_for(relation) + sum +
         words_for(limit));
}

void Judge::require_triangles(const std::string& number) {
  const std::string& t = symbol_;
  clause(number, "for k <= j <= i, " + t + "(i,k) < " + t + "(i,j) + " + t + "(j,k) and " + t + "(k,i) < " +
                     t + "(k,j) + " + t + "(j,i)");
  for (int k = 1; k <= eta(); ++k) {
    for (int j = k; j <= eta(); ++j) {
      for (int i = j; i <= eta(); ++i) {
        require({i, k}, Is::below, {{i, j}, {j, k}});
        require({k, i}, Is::below, {{k, j}, {j, i}});
      }
    }
  }
}

void Judge::conclude() {
  if (obeys_triangle_inequality()) findings_.add_claim(Claim::triangle_inequality);
  if (!all_hold_) return;
  findings_.add_claim(Claim::decreasing_order);
  findings_.add_claim(Claim::makespan_formula);
}

double Judge::value(Cell cell) const {
  return static_cast<double>(table_.seconds(cell.leader - 1, cell.follower - 1));
}

std::string Judge::name(Cell cell) const {
  return symbol_ + "(" + table_.name(cell.leader - 1) + "," + table_.name(cell.follower - 1) + ")";
}

bool Judge::obeys_triangle_inequality() const {
  for (int i = 1; i <= eta(); ++i) {
    for (int j = 1; j <= eta(); ++j) {
      for (int k = 1; k <= eta(); ++k) {
        if (value({i, k}) >= value({i, j}) + value({j, k})) return false;
      }
    }
  }
  return true;
}

// A clause about a class that the table lacks does not hold: the paper's proofs need that class.
bool Judge::exists(Cell cell) {
  const int last = std::max(cell.leader, cell.follower);
  if (last > eta()) breach("the table has no class " + std::to_string(last));
  return last <= eta();
}

void Judge::breach(const std::string& words) {
  all_hold_ = false;
  if (words != last_breach_) findings_.add_breach(words);
  last_breach_ = words;
}

}  // namespace wakeseq::plugin
