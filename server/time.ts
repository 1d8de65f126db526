export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

// Writing a time is slow, and all events of one commit have the same.
let last = { time: Number.NaN, text: "" };

/** The database keeps milliseconds since 1970, and the API speaks ISO 8601. */
export function isoTime(time: number): string;
export function isoTime(time: number | null): string | null;
export function isoTime(time: number | null): string | null {
  if (time === null) return null;
  if (time !== last.time) last = { time, text: new Date(time).toISOString() };
  return last.text;
}

export function unixSeconds(time: number): number {
  return Math.floor(time / SECOND);
}
