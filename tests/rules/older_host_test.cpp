// Plays release 1.0 to plugins that were built on today's headers, with that release's own plugin.h.
#include <dlfcn.h>

#include <array>
#include <cstdint>
#include <string>

#include "plugins/frozen_v1/wakeseq/plugin.h"
#include "support/catch.hpp"

namespace {

/// What lies behind the struct is no valid pointer or speed, so a plugin that reads past its size fails.
template <class Struct>
struct Fenced {
  explicit Fenced(const Struct& given) : value(given) { fence.fill(0x55); }
  Struct value;
  std::array<char, 64> fence{};
};

Fenced<wakeseq_plugin_setup> setup_with_no_parameters(std::int64_t operation) {
  const auto ignore = [](wakeseq_plugin_setup*, const char*) {};
  return Fenced(wakeseq_plugin_setup{
      .size = sizeof(wakeseq_plugin_setup),
      .operation = operation,
      .number = [](wakeseq_plugin_setup*, const char*, double fallback, double, double) { return fallback; },
      .flag = [](wakeseq_plugin_setup*, const char*, int fallback) { return fallback; },
      .text = [](wakeseq_plugin_setup*, const char*, const char* fallback) { return fallback; },
      .add_class = ignore,
      .add_route = ignore,
      .use_type_table = ignore});
}

const wakeseq_plugin& entry_of(const std::string& file) {
  void* library = dlopen(file.c_str(), RTLD_NOW);
  REQUIRE(library != nullptr);
  const wakeseq_plugin* plugin =
      reinterpret_cast<decltype(&wakeseq_plugin_entry)>(dlsym(library, "wakeseq_plugin_entry"))();
  REQUIRE(plugin->version == WAKESEQ_PLUGIN_VERSION);
  REQUIRE(plugin->size >= sizeof(wakeseq_plugin));
  return *plugin;
}

}  // namespace

TEST_CASE("a plugin built on today's headers works in the first release") {
  const std::string file = GENERATE(WAKESEQ_TEST_PLUGINS "/starter.so", WAKESEQ_TEST_PLUGINS "/starter_c.so",
                                    WAKESEQ_SHIPPED_PLUGINS "/icao.so");
  const wakeseq_plugin& plugin = entry_of(file);
  auto setup = setup_with_no_parameters(WAKESEQ_PLUGIN_TAKEOFF);
  void* self = nullptr;
  wakeseq_plugin_error error{};
  REQUIRE(plugin.open(&setup.value, &self, &error) == 0);
  const Fenced leader(wakeseq_plugin_aircraft{sizeof(wakeseq_plugin_aircraft), 0, "", ""});
  const Fenced follower(wakeseq_plugin_aircraft{sizeof(wakeseq_plugin_aircraft), 1, "", ""});
  std::int64_t seconds = 0;
  CHECK(plugin.separation(self, &leader.value, &follower.value, &seconds, &error) == 0);
  CHECK(seconds == 120);
  plugin.close(self);
}

TEST_CASE("a plugin refuses a parameter in words where the host cannot name its line") {
  auto setup = setup_with_no_parameters(WAKESEQ_PLUGIN_LANDING);
  void* self = nullptr;
  wakeseq_plugin_error error{};
  CHECK(entry_of(WAKESEQ_SHIPPED_PLUGINS "/distances.so").open(&setup.value, &self, &error) != 0);
  CHECK_THAT(error.message, has_text("classes: list the classes"));
}
