import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ancestorsOf } from "../plan/paths.ts";

/** The CPUs that this process may use. Node 20 knows of affinity masks, but not of a container's quota. */
export function cpuCount(): number {
  const cpus = (require("node:os") as typeof import("node:os")).availableParallelism();
  return Math.max(1, Math.min(cpus, Math.ceil(cpuQuota("/"))));
}

/** The tightest quota, in CPUs, on this process's control group or one above it. `root` is the file system's. */
export function cpuQuota(root: string): number {
  let quota = Infinity;
  for (const line of read(join(root, "proc/self/cgroup")).split("\n")) {
    const [, controllers, group] = /^\d+:([^:]*):(\/.*)$/.exec(line) ?? [];
    if (controllers === undefined || group === undefined) continue;
    const isV2 = controllers === "";
    if (!isV2 && !controllers.split(",").includes("cpu")) continue;
    // A container may see its own group mounted at the top, under whatever name the host gave it.
    for (const ancestor of ancestorsOf(group)) {
      for (const mount of new Set(isV2 ? [""] : [controllers, "cpu"])) {
        const folder = join(root, "sys/fs/cgroup", mount, ancestor);
        const [time, period] = isV2
          ? read(join(folder, "cpu.max")).split(" ")
          : [read(join(folder, "cpu.cfs_quota_us")), read(join(folder, "cpu.cfs_period_us"))];
        const cpus = Number(time) / Number(period);
        if (cpus > 0) quota = Math.min(quota, cpus);
      }
    }
  }
  return quota;
}

function read(path: string): string {
  try {
    return existsSync(path) ? readFileSync(path, "utf8") : "";
  } catch {
    return "";
  }
}
