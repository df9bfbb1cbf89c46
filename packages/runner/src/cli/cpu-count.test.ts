import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, tempDir, test } from "@ttest/core";
import { cpuQuota } from "./cpu-count.ts";

function quotaWith(groups: string, files: Record<string, string>) {
  const root = tempDir();
  for (const [name, text] of Object.entries({ ...files, "../../../proc/self/cgroup": groups })) {
    const path = join(root, "sys/fs/cgroup", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${text}\n`);
  }
  return cpuQuota(root);
}

test("CpuQuota", "IsUnlimitedWithoutControlGroups", () => expect.eq(cpuQuota(tempDir()), Infinity));

test("CpuQuota", "ReadsVersion2", () => {
  expect.eq(quotaWith("0::/", { "cpu.max": "150000 100000" }), 1.5);
  expect.eq(quotaWith("0::/", { "cpu.max": "max 100000" }), Infinity);
});

test("CpuQuota", "TakesTheTightestOfNestedGroups", () => {
  const files = {
    "pods/cpu.max": "800000 100000",
    "pods/a/cpu.max": "200000 100000",
    "pods/a/b/cpu.max": "max 100000",
  };
  expect.eq(quotaWith("0::/pods/a/b", files), 2);
});

test("CpuQuota", "ReadsVersion1WhereTheContainersGroupIsMountedAtTheTop", () => {
  const groups = "5:cpuset:/docker/abc\n4:cpu,cpuacct:/docker/abc";
  const period = { "cpu,cpuacct/cpu.cfs_period_us": "100000" };
  expect.eq(quotaWith(groups, { ...period, "cpu,cpuacct/cpu.cfs_quota_us": "300000" }), 3);
  expect.eq(quotaWith(groups, { ...period, "cpu,cpuacct/cpu.cfs_quota_us": "-1" }), Infinity);
});
