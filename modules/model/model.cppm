// The words that every other module speaks: flights, problems, schedules, results and errors.
export module wakeseq.model;

export import :clock;
export import wakeseq.support.error;
export import :problem;
export import :result;
