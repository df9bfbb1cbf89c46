import type { Shape } from "./shapes.ts";
import { HEADER_LENGTH, type Snapshot } from "./snapshot.ts";
import { Tape } from "./tape.ts";

interface Note {
  readonly object: never;
  readonly shape: Shape;
  readonly content: readonly unknown[];
}

/** The arguments, with a copy from the time of the call in place of each object that has changed or holds one that has. */
export function argsAsTheyWere(snapshot: Snapshot): unknown[] {
  const stale = staleNotes(notesOf(snapshot));
  const copies = new Map<unknown, object>();
  for (const { object, shape, content } of stale) copies.set(object, shape.create(object, content));
  const asItWas = (value: unknown): unknown => copies.get(value) ?? value;
  for (const { object, shape, content } of stale) shape.fill?.(copies.get(object) as never, content.map(asItWas));
  return snapshot.tape.slice(0, snapshot.argumentCount).map(asItWas);
}

function notesOf({ tape, argumentCount }: Snapshot): Note[] {
  const notes = new Map<unknown, Note>();
  for (let at = argumentCount; at < tape.length; ) {
    const [place, shape, length] = tape.slice(at, at + HEADER_LENGTH) as [number, Shape, number];
    const object = tape[place] as never;
    at += HEADER_LENGTH + length;
    notes.set(object, { object, shape, content: tape.slice(at - length, at) });
  }
  return [...notes.values()];
}

function staleNotes(notes: readonly Note[]): Set<Note> {
  const stale = new Set(notes.filter(hasChanged));
  if (stale.size === 0) return stale;
  const holders = new Map<unknown, Note[]>(notes.map((note) => [note.object, []]));
  for (const note of notes) for (const value of note.content) holders.get(value)?.push(note);
  for (const note of stale) for (const holder of holders.get(note.object) ?? []) stale.add(holder);
  return stale;
}

function hasChanged({ object, shape, content }: Note): boolean {
  try {
    const now = new Tape();
    shape.read(object, now);
    return now.length !== content.length || now.values.some((value, at) => !Object.is(value, content[at]));
  } catch {
    // Its buffer has been transferred.
    return true;
  }
}
