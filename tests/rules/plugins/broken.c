/* Built once for each way in which a library can fail to be a plugin. */
#include <wakeseq/plugin.h>

#ifdef NO_SYMBOL
int something_else(void) { return 0; }
#else

int defined_nowhere(void);

static int open_rules(wakeseq_plugin_setup* setup, void** self, wakeseq_plugin_error* error) {
  (void)self, (void)error;
  setup->add_class(setup, "H");
#ifdef UNRESOLVED
  return defined_nowhere();
#else
  return 0;
#endif
}

static int store_nothing(const void* self, const wakeseq_plugin_aircraft* leader,
                         const wakeseq_plugin_aircraft* follower, int64_t* seconds,
                         wakeseq_plugin_error* error) {
  (void)self, (void)leader, (void)follower, (void)seconds, (void)error;
  return 0;
}

const wakeseq_plugin* wakeseq_plugin_entry(void) {
  static wakeseq_plugin plugin = {WAKESEQ_PLUGIN_VERSION, sizeof plugin, "broken", open_rules, NULL,
                                  store_nothing,          NULL,          NULL};
#if defined(NEWER)
  plugin.version = WAKESEQ_PLUGIN_VERSION + 1;
#elif defined(SHORT)
  plugin.size = 8;
#elif defined(INCOMPLETE)
  plugin.separation = NULL;
#elif defined(NULL_ENTRY)
  return NULL;
#endif
  return &plugin;
}

#endif
