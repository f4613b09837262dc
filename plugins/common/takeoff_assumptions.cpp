#include "assumptions.hpp"
#include "judge.hpp"

namespace wakeseq::plugin {
namespace {

void assumption_6(Judge& judge, double t0) {
  judge.clause("6(1)", "D(i,i) = 4/3 T0 for i = 1, 2, 3, eta");
  for (const int i : {1, 2, 3}) judge.require({i, i}, Is::equal, 4 * t0 / 3);
  if (judge.eta() > 3) judge.require({judge.eta(), judge.eta()}, Is::equal, 4 * t0 / 3);

  judge.clause("6(2)", "D(i,i) = T0 for every other class");
  for (int i = 4; i < judge.eta(); ++i) judge.require({i, i}, Is::equal, t0);
}

void assumption_7(Judge& judge, double t0) {
  judge.clause("7(1)", "D(2,1) = 4/3 T0");
  judge.require({2, 1}, Is::equal, 4 * t0 / 3);

  judge.clause("7(2)", "D(i,j) = T0 for i > j and i > 2");
  for (int i = 3; i <= judge.eta(); ++i) {
    for (int j = 1; j < i; ++j) judge.require({i, j}, Is::equal, t0);
  }
}

void assumption_8(Judge& judge, double t0) {
  judge.clause("8(1)", "for k <= i <= j, D(i,j) <= D(k,j) <= 3 T0 and D(k,i) <= D(k,j)");
  for (int k = 1; k <= judge.eta(); ++k) {
    for (int j = k; j <= judge.eta(); ++j) {
      judge.require({k, j}, Is::at_most, 3 * t0);
      for (int i = k; i <= j; ++i) {
        judge.require({i, j}, Is::at_most, {{k, j}});
        judge.require({k, i}, Is::at_most, {{k, j}});
      }
    }
  }
  judge.require_triangles("8(2)");
}

// Clauses (1) and (3) are mended: as printed, the paper's own table breaks them.
void assumption_9(Judge& judge, double t0) {
  const int eta = judge.eta();
  judge.clause("9(1)", "D(k,k+1) = D(k,k) + T0/3 for k = 1, 2 (the paper prints T0/6)");
  for (const int k : {1, 2}) judge.require({k, k + 1}, Is::equal, {{k, k}}, t0 / 3);

  judge.clause("9(2)", "D(k,k+1) = D(k,k) for k = 3, rho2-1");
  for (const int k : {3, rho2 - 1}) judge.require({k, k + 1}, Is::equal, {{k, k}});

  judge.clause("9(3)",
               "D(1,3) = D(2,3) + T0/3, and D(1,j) = D(2,j) + 2/3 T0 for j >= 4 (the paper prints j >= 3)");
  judge.require({1, 3}, Is::equal, {{2, 3}}, t0 / 3);
  for (int j = 4; j <= eta; ++j) judge.require({1, j}, Is::equal, {{2, j}}, 2 * t0 / 3);

  judge.clause("9(4)", "D(3,eta) = D(4,eta) and D(rho2-1,eta) = D(rho2,rho2) + T0");
  judge.require({3, eta}, Is::equal, {{4, eta}});
  judge.require({rho2 - 1, eta}, Is::equal, {{rho2, rho2}}, t0);

  judge.clause("9(5)",
               "D(k,j) = D(k+1,j) + T0/3 for 2 <= k < j, except (3,eta), (rho2-1,rho2) and (rho2-2,rho2)");
  for (int k = 2; k <= eta; ++k) {
    for (int j = k + 1; j <= eta; ++j) {
      const bool excepted = (k == 3 && j == eta) || (j == rho2 && k >= rho2 - 2);
      if (!excepted) judge.require({k, j}, Is::equal, {{k + 1, j}}, t0 / 3);
    }
  }
}

}  // namespace

void assess_takeoffs(const Table& table, double own_t0, Findings& findings) {
  Judge judge(table, 'D', findings);
  const double t0 = judge.t0(own_t0);
  findings.add_parameter("T0", {t0});
  findings.add_parameter("rho1", {rho1});
  findings.add_parameter("rho2", {rho2});
  findings.add_parameter("eta", {static_cast<double>(judge.eta())});
  assumption_6(judge, t0);
  assumption_7(judge, t0);
  assumption_8(judge, t0);
  assumption_9(judge, t0);
  judge.conclude();
}

}  // namespace wakeseq::plugin
