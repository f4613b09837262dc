// Flight lists and schedules in.
export module wakeseq.read;

export import :input;
