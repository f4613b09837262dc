// What Lin et al. (arXiv 2503.22124) derive offline from a regime. docs/paper.md maps it to their numbering.
export module wakeseq.paper.tables;

export import :premises;
export import :claims;
export import :moves;
export import :move_index;
export import :blocks;
export import :block_index;
