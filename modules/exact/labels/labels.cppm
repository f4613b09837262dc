// Dynamic programming over sequences, one placed task at a time. It serves every objective and constraint;
// what it knows of the time or cost still to come, it learns from an `Estimator`.
export module wakeseq.exact.labels;

export import :kernels;
export import :states;
export import :pass;
