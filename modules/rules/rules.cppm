// What a regime is made of, and what it says of a list of flights. No separation value lives here.
export module wakeseq.rules;

export import :standard;
export import :assumptions;
export import :layout;
export import :regime;
export import :traffic;
export import :minima;
