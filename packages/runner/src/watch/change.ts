export interface Change {
  /** Absolute. */
  readonly path: string;
  readonly kind: "added" | "edited" | "removed";
  /** When the system told us, in milliseconds since the epoch. */
  readonly noticedAt: number;
  /** By the file's own record, which may be a few milliseconds early. A removed file has none. */
  readonly changedAt: number | undefined;
}
