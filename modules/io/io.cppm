// Flight lists and schedules in, reports out.
export module wakeseq.io;

export import :input;
export import :generate;
export import :writers;
export import :report;
export import :findings;
