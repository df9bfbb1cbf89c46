import type { Runtime, Session } from "node:inspector";
import { traitsOf } from "./kinds.ts";

export type PrivateField = readonly [name: string, value: unknown];

/** The `#private` fields of `value` in the order of their declaration, or undefined when they cannot be read. */
export function privateFieldsOf(value: object): readonly PrivateField[] | undefined {
  const { privateFields } = traitsOf(Object.getPrototypeOf(value));
  if (privateFields !== "native") return privateFields === "none" ? [] : undefined;
  try {
    reader ??= new FieldReader();
    return reader.read(value);
  } catch {
    // Node can be built, or started, without its inspector.
    return undefined;
  }
}

let reader: FieldReader | undefined;

const GROUP = "ttest-private-fields";

/** Reads as a debugger does. The session is within this thread: it opens no port and answers at once. */
class FieldReader {
  readonly #session: Session = new (require("node:inspector") as typeof import("node:inspector")).Session();
  /** Objects cross between this code and the inspector in here. */
  readonly #tray: unknown[] = [];
  readonly #trayId: string | undefined;

  constructor() {
    this.#session.connect();
    const name = "ttest.tray";
    Reflect.set(globalThis, name, this.#tray);
    this.#trayId = this.#post("evaluate", { expression: `globalThis["${name}"]` }).result.objectId;
    Reflect.deleteProperty(globalThis, name);
  }

  read(value: object): PrivateField[] | undefined {
    try {
      this.#tray.push(value);
      const { objectId, subtype } = this.#callOnTray("function () { return this.pop(); }", []);
      if (subtype === "proxy") return undefined;
      const query = { objectId, ownProperties: true, nonIndexedPropertiesOnly: true };
      const { privateProperties = [] } = this.#post("getProperties", query);
      const fields = privateProperties.flatMap(({ name, value }) => (value ? [{ name, value }] : []));
      const values = fields.map(({ value: { objectId, value, unserializableValue } }) => {
        return { objectId, value, unserializableValue };
      });
      this.#callOnTray("function (...values) { this.push(...values); }", values);
      return fields.map(({ name }, index) => [name, this.#tray[index]]);
    } finally {
      this.#tray.length = 0;
      this.#post("releaseObjectGroup", { objectGroup: GROUP });
    }
  }

  #callOnTray(functionDeclaration: string, values: Runtime.CallArgument[]): Runtime.RemoteObject {
    const call = { objectId: this.#trayId, functionDeclaration, arguments: values, objectGroup: GROUP };
    return this.#post("callFunctionOn", call).result;
  }

  #post(method: string, parameters: object): Reply {
    let reply: Reply | undefined;
    this.#session.post(`Runtime.${method}`, parameters, (error, result) => {
      if (!error) reply = result as Reply;
    });
    if (reply === undefined || reply.exceptionDetails) throw new Error(`The inspector refused Runtime.${method}.`);
    return reply;
  }
}

interface Reply {
  readonly result: Runtime.RemoteObject;
  readonly privateProperties?: readonly { readonly name: string; readonly value?: Runtime.RemoteObject }[];
  readonly exceptionDetails?: unknown;
}
