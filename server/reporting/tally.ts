import { setImmediate as nextTurn } from "node:timers/promises";
import { HOUR } from "../time.ts";
import type { LoginIndex } from "./login-index.ts";
import { resolveRange } from "./range.ts";
import type { DashboardRequest } from "./schemas.ts";
import { cell, positionOf, type Segment } from "./segment.ts";
import { wallClock } from "./zone.ts";

const HOURS_PER_WEEK = 7 * 24;
// 1970 began on a Thursday.
const EPOCH_HOUR_OF_WEEK = 3 * 24;
const PODIUM_SIZE = 3;
// A sign-in takes several turns of the event loop, and waits for one slice in each.
const SLICE_MS = 0.5;

/** Counts of successful sign-ins. `tenants`, `consultants` and `subjects` are by their dictionary's codes. */
export interface Tally {
  /** From Monday's first hour. */
  hours: Uint32Array;
  tenants: Uint32Array;
  consultants: Uint32Array;
  subjects: Uint32Array;
  short: number;
  long: number;
  /** Longest first. Of equally long ones, the earlier wins. */
  longest: { length: number; at: number; id: number }[];
}

/** The positions from `first` up to `last`. */
interface Span {
  first: number;
  last: number;
}

export async function tallySignIns(index: LoginIndex, request: DashboardRequest): Promise<Tally> {
  const { start = -Infinity, end = Infinity } = resolveRange(request);
  const tally: Tally = {
    hours: new Uint32Array(HOURS_PER_WEEK),
    tenants: new Uint32Array(index.tenants.values.length),
    consultants: new Uint32Array(index.consultants.values.length),
    subjects: new Uint32Array(index.subjects.values.length),
    short: 0,
    long: 0,
    longest: [],
  };
  const localTime = wallClock(request.timeZone);
  let sliceEnd = performance.now() + SLICE_MS;
  for (const segment of index.segments) {
    const positions = { first: positionOf(segment, start), last: positionOf(segment, end) };
    addHours(tally.hours, segment, positions, localTime);
    addCounts(tally, segment, positions, request.threshold);
    if (performance.now() < sliceEnd) continue;
    await nextTurn();
    sliceEnd = performance.now() + SLICE_MS;
  }
  return tally;
}

function increment(counts: Uint32Array, code: number): void {
  (counts[code] as number)++;
}

/** Asks for the local time twice an hour, and not for each login. */
function addHours(
  hours: Uint32Array,
  segment: Segment,
  { first, last }: Span,
  localTime: (time: number) => number,
): void {
  const { at, refused } = segment;
  for (let position = first; position < last; ) {
    const offset = localTime(cell(at, position)) - cell(at, position);
    const localHour = Math.floor((cell(at, position) + offset) / HOUR);
    let end = Math.min(last, positionOf(segment, (localHour + 1) * HOUR - offset));
    // The clocks may have been changed within the hour.
    while (localTime(cell(at, end - 1)) - cell(at, end - 1) !== offset) end--;
    let count = 0;
    for (; position < end; position++) count += 1 - (refused[position] as number);
    const hour = localHour + EPOCH_HOUR_OF_WEEK;
    (hours[hour - Math.floor(hour / HOURS_PER_WEEK) * HOURS_PER_WEEK] as number) += count;
  }
}

function addCounts(tally: Tally, segment: Segment, { first, last }: Span, threshold: number): void {
  const { tenants, consultants, subjects } = tally;
  const { refused, tenant, consultant, subject, reasonLength } = segment;
  let [short, long] = [0, 0];
  let lengthToMatch = tally.longest[PODIUM_SIZE - 1]?.length ?? 1;
  for (let position = first; position < last; position++) {
    if (refused[position]) continue;
    increment(tenants, tenant[position] as number);
    increment(consultants, consultant[position] as number);
    increment(subjects, subject[position] as number);
    const length = reasonLength[position] as number;
    if (length >= threshold) long++;
    else if (length >= 0) short++;
    if (length < lengthToMatch) continue;
    addLongReason(tally, { length, at: cell(segment.at, position), id: cell(segment.id, position) });
    lengthToMatch = tally.longest[PODIUM_SIZE - 1]?.length ?? 1;
  }
  tally.short += short;
  tally.long += long;
}

function addLongReason(tally: Tally, reason: Tally["longest"][number]): void {
  const toBeat = tally.longest[PODIUM_SIZE - 1];
  if (reason.length === toBeat?.length && reason.at >= toBeat.at) return;
  tally.longest = [...tally.longest, reason]
    .sort((a, b) => b.length - a.length || a.at - b.at || a.id - b.id)
    .slice(0, PODIUM_SIZE);
}
