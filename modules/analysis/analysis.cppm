// The paper's views: its terms on any schedule, its mixed-integer program, and its assumptions on a regime.
export module wakeseq.analysis;

export import :explanation;
export import :mip;
export import :review;
