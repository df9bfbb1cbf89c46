const IN_TEXT = /(?<=^|\s)--inspect\S*/g;

/** Whether this is one of Node's options that open the inspector or say where. */
export function isInspectorOption(option: string): boolean {
  return option.startsWith("--inspect");
}

/** `env` for a process that must not open the inspector of its own accord, on a port that is taken. */
export function withoutInspectorOptions(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const { NODE_OPTIONS } = env;
  return NODE_OPTIONS?.includes("--inspect") ? { ...env, NODE_OPTIONS: NODE_OPTIONS.replace(IN_TEXT, "") } : env;
}

/** Node would otherwise keep the process, and its port, for as long as a debugger stays attached. */
export function dismissDebugger(): void {
  (require("node:inspector") as typeof import("node:inspector")).close();
}
