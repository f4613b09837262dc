// A rule plugin: three classes, one parameter, a minimum for one type, and one assumption.
#include <optional>
#include <stdexcept>
#include <string>
#include <wakeseq/plugin.hpp>

using namespace wakeseq::plugin;

class Starter : public Standard {
 public:
  explicit Starter(Setup& setup) : base_(static_cast<Seconds>(setup.number("base_s", 60, 1, 600))) {
    setup.add_classes({"H", "M", "L"});
    setup.use_type_table("icao");
  }

  Seconds separation(const Aircraft& leader, const Aircraft& follower) const override {
    if (follower.type == "CONC") throw std::runtime_error("Concorde no longer flies");
    if (leader.type == "B752") return base_ + 45;
    return leader.wake_class < follower.wake_class ? base_ + 60 : base_;
  }

  std::optional<std::size_t> class_of(std::string_view type) const override {
    if (type == "A388") return 0;  // The type table has it in J, which we lack.
    return std::nullopt;
  }

  void assess(const Table& table, Findings& findings) const override {
    findings.add_parameter("T0", {static_cast<double>(base_)});
    findings.add_clause("Like follows like", "a class follows itself after T0");
    for (std::size_t i = 0; i < table.class_count(); ++i) {
      if (table.seconds(i, i) == base_) continue;
      findings.add_breach(table.name(i) + " takes " + std::to_string(table.seconds(i, i)) + " s");
    }
  }

 private:
  Seconds base_;
};

WAKESEQ_PLUGIN(Starter, "starter")
