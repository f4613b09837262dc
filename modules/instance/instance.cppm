// A problem as every method sees it: numbers only, with each constraint turned into a window, an order or a
// kind.
export module wakeseq.instance;

export import :tasks;
export import :timeline;
export import :budget;
