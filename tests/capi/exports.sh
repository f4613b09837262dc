#!/bin/sh
# The C library exports the functions of its header and nothing else, and a plugin its entry point alone.
set -eux
nm=$1 library=$2 header=$3 plugin=$4

exported() { "$nm" --dynamic --defined-only "$1" | awk '{print $3}' | sort; }

test "$(exported "$library")" = "$(grep -o 'wakeseq_[a-z_]*(' "$header" | tr -d '(' | sort)"
test "$(exported "$plugin")" = wakeseq_plugin_entry
