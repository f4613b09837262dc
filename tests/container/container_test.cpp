#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "support/catch.hpp"
#include "support/scratch.hpp"

import wakeseq;
import wakeseq.support.container;
import wakeseq.support.processor;

using namespace wakeseq;

namespace {

constexpr std::uint64_t mib = 1 << 20;

/// The limits of a process in `groups`, on a system with these files under /sys/fs/cgroup.
ContainerLimits limits_of(const std::string& groups, const std::map<std::string, std::string>& files) {
  const Scratch root;
  root.write("proc/self/cgroup", groups);
  for (const auto& [name, text] : files) root.write("sys/fs/cgroup/" + name, text + "\n");
  return read_container_limits(root.folder());
}

}  // namespace

TEST_CASE("a version 2 container sees its limits in the top folder") {
  const ContainerLimits limits = limits_of(
      "0::/\n", {{"cpu.max", "150000 100000"}, {"memory.max", "536870912"}, {"memory.high", "max"}});
  CHECK(limits.cores == 2U);
  CHECK(limits.memory_bytes == 512 * mib);
}

TEST_CASE("the tightest of a group and those above it holds, and no other group counts") {
  const ContainerLimits limits = limits_of("0::/a/b:c\n", {{"a/cpu.max", "300000 100000"},
                                                           {"a/b:c/cpu.max", "800000 100000"},
                                                           {"a/memory.max", "4194304"},
                                                           {"a/b:c/memory.high", "2097152"},
                                                           {"other/memory.max", "1048576"}});
  CHECK(limits.cores == 3U);
  CHECK(limits.memory_bytes == 2 * mib);
}

TEST_CASE("version 1 has a tree for each controller, whole or cut at the container") {
  const std::string group = GENERATE("docker/3f2a/", "");
  const ContainerLimits limits =
      limits_of("5:memory:/docker/3f2a\n4:cpu,cpuacct:/docker/3f2a\n1:name=systemd:/init\n0::/\n",
                {{"cpu,cpuacct/" + group + "cpu.cfs_quota_us", "25000"},
                 {"cpu,cpuacct/" + group + "cpu.cfs_period_us", "50000"},
                 {"memory/" + group + "memory.limit_in_bytes", "268435456"}});
  CHECK(limits.cores == 1U);
  CHECK(limits.memory_bytes == 256 * mib);
}

TEST_CASE("no limit, or none that can be read, leaves the usual defaults") {
  for (const ContainerLimits& limits :
       {limits_of("0::/\n", {{"cpu.max", "max 100000"}, {"memory.max", "max"}}),
        limits_of("2:cpu:/\n1:memory:/\n", {{"cpu/cpu.cfs_quota_us", "-1"},
                                            {"cpu/cpu.cfs_period_us", "100000"},
                                            {"memory/memory.limit_in_bytes", "9223372036854771712"}}),
        limits_of("0::/\n", {{"cpu.max", "100000 0"}, {"memory.max", ""}}),
        limits_of("nonsense\n\n0:\n", {{"cpu.max", "100000 100000"}}), read_container_limits("/nowhere")}) {
    CHECK(!limits.cores);
    CHECK(default_memory_limit_mib(limits) == 2048);
  }
}

TEST_CASE("the defaults stay within the limits") {
  CHECK(default_threads({.cores = 1}) == 1);
  CHECK(default_threads({.cores = 1'000'000}) == default_threads({}));
  CHECK(default_memory_limit_mib({.memory_bytes = 512 * mib}) == 256);
  CHECK(default_memory_limit_mib({.memory_bytes = 8192 * mib}) == 2048);
  CHECK(default_memory_limit_mib({.memory_bytes = 4096}) == 1);
  CHECK(Workers(0).size() == default_threads());
  CHECK(SolveOptions{}.memory_limit_mib == default_memory_limit_mib());
}
