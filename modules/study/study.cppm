// The paper's views: its terms on any schedule, its mixed-integer program, and its assumptions on a regime.
export module wakeseq.study;

export import :explanation;
export import :generate;
export import :mip;
export import :review;
