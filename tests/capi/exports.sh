#!/bin/sh
# The C library exports the functions of its header and nothing else, and a plugin its entry point alone. The
# functions of release 1.0, and no others, have the symbol version WAKESEQ_1.0.
set -eux
nm=$1 library=$2 header=$3 first_header=$4 plugin=$5

# Symbols of type A are the names of the versions.
exported() { "$nm" --dynamic --defined-only "$1" | awk '$2 != "A" {print $3}'; }
declared() { grep -o 'wakeseq_[a-z_]*(' "$1" | tr -d '(' | sort -u; }

test "$(exported "$library" | sed 's/@@WAKESEQ_.*//' | sort)" = "$(declared "$header")"
test "$(exported "$library" | sed -n 's/@@WAKESEQ_1\.0$//p' | sort)" = "$(declared "$first_header")"
test "$(exported "$plugin")" = wakeseq_plugin_entry
