#include "assumptions.hpp"
#include "judge.hpp"

namespace wakeseq::plugin {
namespace {

void assumption_1(Judge& judge, double t0, double delta) {
  judge.clause("1(1)", "T(i,i) = 1.5 T0 for i = 1, 2");
  for (const int i : {1, 2}) judge.require({i, i}, Is::equal, 1.5 * t0);

  judge.clause("1(2)", "T(i,i) = T0 + delta for i = rho1, rho2, where T0/8 < delta < T0/6");
  for (const int i : {rho1, rho2}) judge.require({i, i}, Is::equal, t0 + delta);

  judge.clause("1(3)", "T(i,i) = T0 for every other class");
  for (int i = 3; i <= judge.eta(); ++i) {
    if (i != rho1 && i != rho2) judge.require({i, i}, Is::equal, t0);
  }
}

void assumption_2(Judge& judge, double t0) {
  judge.clause("2(1)", "for i < k < j, T(i,k) <= T(i,j) <= 3 T0 and T(k,j) < T(i,j)");
  for (int i = 1; i <= judge.eta(); ++i) {
    for (int j = i + 2; j <= judge.eta(); ++j) {
      judge.require({i, j}, Is::at_most, 3 * t0);
      for (int k = i + 1; k < j; ++k) {
        judge.require({i, k}, Is::at_most, {{i, j}});
        judge.require({k, j}, Is::below, {{i, j}});
      }
    }
  }
  judge.require_triangles("2(2)");
}

void assumption_3(Judge& judge, double t0) {
  judge.clause("3(1)", "T(2,1) = 1.5 T0");
  judge.require({2, 1}, Is::equal, 1.5 * t0);

  judge.clause("3(2)", "T(i,j) = T0 for i > j and i > 2");
  for (int i = 3; i <= judge.eta(); ++i) {
    for (int j = 1; j < i; ++j) judge.require({i, j}, Is::equal, t0);
  }
}

void assumption_4_1_to_4(Judge& judge, double t0, double delta) {
  judge.clause("4(1)", "T(k-1,k) = T0 + delta for k = rho2, and is at least 1.5 T0 for every other k");
  judge.require({rho2 - 1, rho2}, Is::equal, t0 + delta);
  for (int k = 2; k <= judge.eta(); ++k) {
    if (k != rho2) judge.require({k - 1, k}, Is::at_least, 1.5 * t0);
  }

  judge.clause("4(2)", "T(i-1,k) - T(i,k) > 2 delta for i <= k, except i = k = rho2");
  for (int i = 2; i <= judge.eta(); ++i) {
    for (int k = i; k <= judge.eta(); ++k) {
      if (i != rho2 || k != rho2) judge.require({i - 1, k}, Is::above, {{i, k}}, 2 * delta);
    }
  }

  judge.clause("4(3)", "T(1,2) > 2 T0 and T(2,3) > 1.5 T0 + 2 delta");
  judge.require({1, 2}, Is::above, 2 * t0);
  judge.require({2, 3}, Is::above, 1.5 * t0 + 2 * delta);

  judge.clause("4(4)", "T(1,j) - T(h,j) > 0.5 T0 for 3 <= h <= j");
  for (int h = 3; h <= judge.eta(); ++h) {
    for (int j = h; j <= judge.eta(); ++j) judge.require({1, j}, Is::above, {{h, j}}, 0.5 * t0);
  }
}

void assumption_4_5(Judge& judge, double t0, double delta) {
  judge.clause("4(5)",
               "for 2 < k < j, T(2,j) - T(k,j) lies in [0.5 T0 - delta, 0.5 T0) if (k,j) is in E, and is "
               "above 0.5 T0 if not");
  for (int k = 3; k <= judge.eta(); ++k) {
    for (int j = k + 1; j <= judge.eta(); ++j) {
      const bool in_e = k == 3 && (j == 4 || j == judge.eta());
      if (in_e) judge.require({2, j}, Is::at_least, {{k, j}}, 0.5 * t0 - delta);
      judge.require({2, j}, in_e ? Is::below : Is::above, {{k, j}}, 0.5 * t0);
    }
  }
}

}  // namespace

void assess_landings(const Table& table, double own_t0, Findings& findings) {
  Judge judge(table, 'T', findings);
  const double t0 = judge.t0(own_t0);
  const double delta = own_t0 * 8 / 60;  // Heathrow's 8 s in 60, which lies between T0/8 and T0/6.
  const double eta = judge.eta();
  findings.add_parameter("T0", {t0});
  findings.add_parameter("delta", {delta});
  findings.add_parameter("rho1", {rho1});
  findings.add_parameter("rho2", {rho2});
  findings.add_parameter("eta", {eta});
  findings.add_parameter("E", {3, 4, 3, eta});
  assumption_1(judge, t0, delta);
  assumption_2(judge, t0);
  assumption_3(judge, t0);
  assumption_4_1_to_4(judge, t0, delta);
  assumption_4_5(judge, t0, delta);
  judge.conclude();
}

}  // namespace wakeseq::plugin
