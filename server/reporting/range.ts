import { LanyardError } from "../../shared/errors.ts";
import { DAY } from "../time.ts";
import { firstInstantFrom, offsetFinder } from "./zone.ts";

interface RangeRequest {
  from?: string | undefined;
  until?: string | undefined;
  timeZone: string;
}

/** Half-open: `start` is in the range, and `end` is not. */
interface Range {
  start: number | undefined;
  end: number | undefined;
}

export function resolveRange({ from, until, timeZone }: RangeRequest): Range {
  const isDate = (value: string): boolean => !value.includes("T");
  let start: number | undefined;
  let end: number | undefined;
  if (from) start = isDate(from) ? firstInstantFrom(Date.parse(from), timeZone) : Date.parse(from);
  if (until) end = isDate(until) ? firstInstantFrom(Date.parse(until) + DAY, timeZone) : Date.parse(until) + 1;
  if (start !== undefined && end !== undefined && start >= end && from !== until) {
    throw new LanyardError("bad_input", "from: Must not be later than until");
  }
  return { start, end };
}

/** The calendar month that it is in the zone at `now`. */
export function monthAround(now: number, timeZone: string): { start: number; end: number } {
  const local = new Date(now + offsetFinder(timeZone)(now));
  const startOf = (month: number): number => firstInstantFrom(Date.UTC(local.getUTCFullYear(), month), timeZone);
  return { start: startOf(local.getUTCMonth()), end: startOf(local.getUTCMonth() + 1) };
}
