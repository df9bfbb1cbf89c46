import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import type { AccessKind, FileAccess } from "./messages.ts";

type Classify = AccessKind | ((args: readonly unknown[]) => AccessKind);
/** What a function does to each of its leading arguments. */
type Functions = Record<string, readonly Classify[]>;

const isRecursive = (args: readonly unknown[]) => (args[1] as { recursive?: boolean } | undefined)?.recursive === true;
const listing: Classify = (args) => (isRecursive(args) ? "readTree" : "list");
/** The lowest two bits of numeric flags are O_WRONLY and O_RDWR. */
const opening: Classify = ([, flags]) =>
  (typeof flags === "string" ? /[wa+]/.test(flags) : typeof flags === "number" && (flags & 3) !== 0) ? "write" : "read";

const WRITERS: Functions = {
  ...alike("write", "writeFile appendFile truncate mkdir chmod chown utimes createWriteStream"),
  ...alike("remove", "unlink rm rmdir"),
  mkdtemp: ["writeTemporary"],
  rename: ["remove", "writeTree"],
  copyFile: ["read", "write"],
  cp: ["readTree", "writeTree"],
  link: ["read", "write"],
  symlink: ["read", "write"],
};

const ALL: Functions = {
  ...WRITERS,
  ...alike("read", "readFile exists access stat lstat readlink realpath createReadStream openAsBlob"),
  readdir: [listing],
  opendir: [listing],
  open: [opening],
};

/** ttest's own use of the disk matters where it reads a snapshot or writes anything. */
const OWN: Functions = { ...WRITERS, readFile: ["read"], open: [opening] };

function alike(kind: AccessKind, names: string): Functions {
  return Object.fromEntries(names.split(" ").map((name) => [name, [kind]]));
}

export function isWrite({ kind }: FileAccess): boolean {
  return kind === "remove" || kind.startsWith("write");
}

/**
 * Tells `onAccess` of each path that this process is about to use through node:fs, for as long as it lives.
 * Installed packages and the system's virtual files are left out.
 */
export function observeFileAccess(onAccess: (access: FileAccess) => void): void {
  const pathsOf = pathReader();
  const observe = (target: object, functions: Functions, wants = (_name: string, _kind: AccessKind) => true): void => {
    for (const [base, roles] of Object.entries(functions)) {
      for (const name of [base, `${base}Sync`]) {
        const original: unknown = Reflect.get(target, name);
        if (typeof original !== "function") continue;
        const apply = (call: typeof original, self: unknown, args: unknown[]): unknown => {
          for (let index = 0; index < roles.length; index++) {
            const role = roles[index] as Classify;
            const kind = typeof role === "function" ? role(args) : role;
            if (wants(base, kind)) for (const path of pathsOf(args[index])) onAccess({ kind, path });
          }
          return invoke(call, self, args);
        };
        // A proxy keeps the function's name, length and properties, such as the one for util.promisify.
        Reflect.set(target, name, new Proxy(original, { apply }));
      }
    }
  };
  const { apply: invoke } = Reflect;
  // The bundler turns the literal name into ttest's private copy of the functions; tests get the other.
  const own = require("node:fs") as typeof import("node:fs");
  const shared = process.getBuiltinModule("node:fs");
  observe(shared, ALL);
  observe(shared.promises, ALL);
  // The loader opens every module that it compiles, and reports those in its own way.
  observe(own, OWN, (name, kind) => name !== "open" || kind === "write");
  process.getBuiltinModule("node:module").syncBuiltinESMExports();
}

const UNWATCHED = /[\\/]node_modules([\\/]|$)|^\/(proc|sys|dev)\//;

/** Gives the absolute names of an argument: as written and with links followed. It calls nothing that a test can spy on. */
export function pathReader(): (argument: unknown) => string[] {
  const [absolute, { cwd }, { native: realPath }] = [resolve, process, realpathSync];
  const { fileURLToPath } = process.getBuiltinModule("node:url");
  const { Buffer, URL } = globalThis;
  const real = (path: string): string => {
    try {
      return realPath(path);
    } catch {
      return path;
    }
  };
  return (argument) => {
    try {
      const given = argument instanceof URL ? fileURLToPath(argument) : argument;
      const text = given instanceof Uint8Array ? Buffer.from(given).toString() : given;
      if (typeof text !== "string" || text === "" || text.includes("\0")) return [];
      const path = absolute(cwd(), text);
      const target = real(path);
      return (target === path ? [path] : [path, target]).filter((name) => !UNWATCHED.test(name));
    } catch {
      // The function itself says what is wrong with its argument.
      return [];
    }
  };
}
