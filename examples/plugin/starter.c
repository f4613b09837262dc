/* A rule plugin in C: the four ICAO classes, and one parameter. */
#include <stdio.h>
#include <stdlib.h>
#include <wakeseq/plugin.h>

static int open_rules(wakeseq_plugin_setup* setup, void** self, wakeseq_plugin_error* error) {
  int64_t* base = malloc(sizeof *base);
  if (base == NULL) {
    snprintf(error->message, sizeof error->message, "out of memory");
    return 1;
  }
  *base = (int64_t)setup->number(setup, "base_s", 60, 1, 600);
  const char* classes[] = {"J", "H", "M", "L"};
  for (int i = 0; i < 4; ++i) setup->add_class(setup, classes[i]);
  setup->use_type_table(setup, "icao");
  *self = base;
  return 0;
}

static int separation(const void* self, const wakeseq_plugin_aircraft* leader,
                      const wakeseq_plugin_aircraft* follower, int64_t* seconds,
                      wakeseq_plugin_error* error) {
  (void)error;
  *seconds = *(const int64_t*)self + (leader->wake_class < follower->wake_class ? 60 : 0);
  return 0;
}

const wakeseq_plugin* wakeseq_plugin_entry(void) {
  static const wakeseq_plugin plugin = {.version = WAKESEQ_PLUGIN_VERSION,
                                        .size = sizeof plugin,
                                        .name = "starter-c",
                                        .open = open_rules,
                                        .close = free,
                                        .separation = separation};
  return &plugin;
}
