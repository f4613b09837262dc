/* Built against the copy of the version 1 header beside it, and uses all of it. Neither file may change:
 * they stand for the plugins that people have already built. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wakeseq/plugin.h>

static int open_rules(wakeseq_plugin_setup* setup, void** self, wakeseq_plugin_error* error) {
  int64_t* base = malloc(sizeof *base);
  if (base == NULL) return snprintf(error->message, sizeof error->message, "out of memory");
  *base = (int64_t)setup->number(setup, "base", 60, 0, 1000);
  if (setup->flag(setup, "doubled", 0)) *base *= 2;
  if (setup->operation == WAKESEQ_PLUGIN_TAKEOFF) setup->add_route(setup, "NORTH");
  setup->add_class(setup, "H");
  setup->add_class(setup, setup->text(setup, "second_class", "M"));
  setup->use_type_table(setup, "icao");
  *self = base;
  return 0;
}

static int separation(const void* self, const wakeseq_plugin_aircraft* leader,
                      const wakeseq_plugin_aircraft* follower, int64_t* seconds,
                      wakeseq_plugin_error* error) {
  if (strcmp(follower->type, "CONC") == 0) return snprintf(error->message, sizeof error->message, "retired");
  *seconds = *(const int64_t*)self + (leader->wake_class < follower->wake_class ? 40 : 0);
  if (strcmp(leader->type, "B752") == 0) *seconds += 7;
  if (*leader->route != '\0' && strcmp(leader->route, follower->route) == 0) *seconds = 300;
  return 0;
}

static int class_of(const void* self, const char* type, size_t* wake_class, wakeseq_plugin_error* error) {
  (void)self, (void)error;
  if (strcmp(type, "B753") == 0 || strcmp(type, "CONC") == 0) *wake_class = 0;
  return 0;
}

static int assess(const void* self, const wakeseq_plugin_table* table, wakeseq_plugin_findings* findings,
                  wakeseq_plugin_error* error) {
  const double base = (double)*(const int64_t*)self;
  const size_t last = table->class_count - 1;
  (void)error;
  findings->add_parameter(findings, "T0", &base, 1);
  findings->add_clause(findings, "Floor", "the last class follows itself after T0");
  if ((double)table->seconds[last * table->class_count + last] != base) {
    findings->add_breach(findings, table->classes[last]);
  }
  findings->add_claim(findings, WAKESEQ_PLUGIN_TRIANGLE_INEQUALITY);
  findings->add_claim(findings, WAKESEQ_PLUGIN_DECREASING_ORDER);
  findings->add_claim(findings, WAKESEQ_PLUGIN_MAKESPAN_FORMULA);
  return 0;
}

const wakeseq_plugin* wakeseq_plugin_entry(void) {
  static const wakeseq_plugin plugin = {
      WAKESEQ_PLUGIN_VERSION, sizeof plugin, "frozen", open_rules, free, separation, class_of, assess};
  return &plugin;
}
