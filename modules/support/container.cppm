// What a container, or any other control group (cgroup), lets this process use, and the defaults that follow.
export module wakeseq.support.container;

import wakeseq.std;

export namespace wakeseq {

/// Each is absent where no limit is set, or none can be read.
struct ContainerLimits {
  std::optional<std::uint64_t> cores;  ///< The share of processor time, rounded up to whole cores.
  std::optional<std::uint64_t> memory_bytes;
};

/// The tightest limits on the process's cgroups and those above them, in cgroup versions 1 and 2.
/// `root` is the folder that holds proc/ and sys/.
ContainerLimits read_container_limits(const std::string& root);

/// The limits of this process, as they were when first asked for.
const ContainerLimits& own_container_limits();

/// One for each core that the process may run on, and no more than its share of processor time keeps busy.
unsigned default_threads(const ContainerLimits& limits = own_container_limits());

/// 2048 MiB, or half of the container's memory if that is less. The rest of the process needs memory too, and
/// the kernel kills a process that passes the limit.
std::size_t default_memory_limit_mib(const ContainerLimits& limits = own_container_limits());

}  // namespace wakeseq
