// A problem as every method sees it: numbers only, with each constraint turned into a window, an order, a
// kind or a barred time.
export module wakeseq.instance;

export import :units;
export import :separations;
export import :tasks;
export import :compile;
export import :timeline;
export import :waits;
export import :exchange;
export import :budget;
