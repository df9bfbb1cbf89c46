import { isObject } from "../../core/values.ts";
import { type Shape, shapeOf } from "./shapes.ts";

interface Note {
  readonly object: object;
  readonly shape: Shape;
  readonly content: readonly unknown[];
}

/** Up to this many objects, a scan finds a repeated one sooner than a set would. */
const FEW = 12;

/** What the objects among a call's arguments held at the call. Nothing is rebuilt unless somebody asks. */
export class Snapshot {
  /** In values. */
  cost = 0;
  /** Some objects were too large to note down. */
  isPartial = false;
  readonly #notes: Note[] = [];
  #noted: Set<object> | undefined;

  /** Undefined when no argument can change. Goes breadth first, so that `budget` is spent on the outer levels. */
  static of(args: readonly unknown[], budget: number): Snapshot | undefined {
    let hasObject = false;
    for (let place = 0; place < args.length; place++) hasObject ||= isObject(args[place]);
    if (!hasObject) return undefined;
    const snapshot = new Snapshot();
    const notes = snapshot.#notes;
    snapshot.#noteEach(args, budget);
    for (let next = 0; next < notes.length; next++) snapshot.#noteEach((notes[next] as Note).content, budget);
    snapshot.#noted = undefined;
    return snapshot;
  }

  /** `args`, with a copy from the time of the call in place of each object that has changed or holds one that has. */
  restore(args: readonly unknown[]): unknown[] {
    const copies = new Map<unknown, object>();
    const stale = this.#staleNotes();
    for (const { object, shape, content } of stale) copies.set(object, shape.create(object as never, content));
    const asItWas = (value: unknown): unknown => copies.get(value) ?? value;
    for (const { object, shape, content } of stale) shape.fill?.(copies.get(object) as never, content.map(asItWas));
    return args.map(asItWas);
  }

  #noteEach(values: readonly unknown[], budget: number): void {
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (!isObject(value) || this.#has(value)) continue;
      if (this.cost >= budget) {
        this.isPartial = true;
        return;
      }
      this.#note(value, budget);
    }
  }

  #note(object: object, budget: number): void {
    try {
      const shape = shapeOf(object);
      if (!shape) return;
      const size = shape.size(object as never);
      if (this.cost + size > budget) {
        this.isPartial = true;
        return;
      }
      const content = shape.read(object as never);
      this.cost += 1 + (size || content.length / 2);
      this.#notes[this.#notes.length] = { object, shape, content };
      this.#noted?.add(object);
    } catch {
      // A detached buffer, or an object that only inherits from Map: it is shown as it is later.
    }
  }

  #has(object: object): boolean {
    const notes = this.#notes;
    if (notes.length > FEW) {
      this.#noted ??= new Set(notes.map((note) => note.object));
      return this.#noted.has(object);
    }
    for (let index = 0; index < notes.length; index++) if ((notes[index] as Note).object === object) return true;
    return false;
  }

  #staleNotes(): Set<Note> {
    const stale = new Set(this.#notes.filter(hasChanged));
    if (stale.size === 0) return stale;
    const holders = new Map<unknown, Note[]>(this.#notes.map((note) => [note.object, []]));
    for (const note of this.#notes) for (const value of note.content) holders.get(value)?.push(note);
    for (const note of stale) for (const holder of holders.get(note.object) ?? []) stale.add(holder);
    return stale;
  }
}

function hasChanged({ object, shape, content }: Note): boolean {
  try {
    const now = shape.read(object as never);
    return now.length !== content.length || now.some((value, index) => !Object.is(value, content[index]));
  } catch {
    // Its buffer has been transferred.
    return true;
  }
}
