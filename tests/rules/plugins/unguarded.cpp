// Lets an exception out of its entry point, as a plugin written without the helper may.
#include <wakeseq/plugin.h>

#include <stdexcept>

const wakeseq_plugin* wakeseq_plugin_entry() { throw std::runtime_error("no licence file"); }
