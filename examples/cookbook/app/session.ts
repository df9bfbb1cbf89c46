import { now } from "./clock.ts";

export function isExpired(session: { expiresAt: number }): boolean {
  return now() >= session.expiresAt;
}
