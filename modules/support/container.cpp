// The files are those of the kernel's manual: admin-guide/cgroup-v2, cgroup-v1/memory and
// scheduler/sched-bwc.
module;
#include <sched.h>

module wakeseq.support.container;

import wakeseq.std;

namespace wakeseq {
namespace {

using Limit = std::optional<std::uint64_t>;

/// The next word of a file as a limit. No limit is written "max" in version 2, and -1 in version 1.
Limit next_limit(std::istream& file) {
  std::int64_t number = 0;
  if (!(file >> number) || number <= 0) return {};
  return number;
}

Limit limit_in(const std::string& path) {
  std::ifstream file(path);
  return next_limit(file);
}

/// A group may use `quota` microseconds of processor time in each `period`.
Limit cores_for(Limit quota, Limit period) {
  if (!quota || !period) return {};
  return (*quota + *period - 1) / *period;
}

void tighten(Limit& limit, Limit other) {
  if (other) limit = std::min(limit.value_or(*other), *other);
}

/// A folder has only the files of its own version and controllers, so we may try them all.
void tighten_by_group(ContainerLimits& limits, const std::string& folder) {
  std::ifstream cpu_max(folder + "/cpu.max");
  const Limit quota = next_limit(cpu_max);
  const Limit period = next_limit(cpu_max);
  tighten(limits.cores, cores_for(quota, period));
  tighten(limits.cores,
          cores_for(limit_in(folder + "/cpu.cfs_quota_us"), limit_in(folder + "/cpu.cfs_period_us")));
  for (const char* name : {"/memory.max", "/memory.high", "/memory.limit_in_bytes"}) {
    tighten(limits.memory_bytes, limit_in(folder + name));
  }
}

/// The folders of the group that one line of /proc/self/cgroup names, and of each group above it. The line
/// reads "4:cpu,cpuacct:/docker/3f2a" in version 1, and "0::/user.slice" in version 2. A container often sees
/// its own group as the top folder, and none of those below it.
std::vector<std::string> group_folders(const std::string& line, const std::string& mounts) {
  const std::size_t first_colon = line.find(':');
  const std::size_t second_colon = line.find(':', first_colon + 1);
  if (second_colon == std::string::npos) return {};
  const std::string top = mounts + line.substr(first_colon + 1, second_colon - first_colon - 1);
  const std::string group = line.substr(second_colon + 1);
  std::vector<std::string> folders{top + group};
  for (std::size_t end = group.find('/'); end != std::string::npos; end = group.find('/', end + 1)) {
    folders.push_back(top + group.substr(0, end));
  }
  return folders;
}

unsigned allowed_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace

ContainerLimits read_container_limits(const std::string& root) {
  ContainerLimits limits;
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    for (const std::string& folder : group_folders(line, root + "/sys/fs/cgroup/")) {
      tighten_by_group(limits, folder);
    }
  }
  return limits;
}

const ContainerLimits& own_container_limits() {
  static const ContainerLimits limits = read_container_limits("/");
  return limits;
}

unsigned default_threads(const ContainerLimits& limits) {
  const std::uint64_t cores = allowed_cores();
  return static_cast<unsigned>(std::min(cores, limits.cores.value_or(cores)));
}

std::size_t default_memory_limit_mib(const ContainerLimits& limits) {
  constexpr std::uint64_t usual_mib = 2048;
  constexpr std::uint64_t bytes_per_mib = 1 << 20;
  if (!limits.memory_bytes) return usual_mib;
  return std::clamp<std::uint64_t>(*limits.memory_bytes / 2 / bytes_per_mib, 1, usual_mib);
}

}  // namespace wakeseq
