// The paper's views of a problem: its terms on any schedule, and its mixed-integer program.
export module wakeseq.analysis;

export import :explanation;
export import :mip;
