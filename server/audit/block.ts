import { Dictionary } from "../reporting/dictionary.ts";
import { countLeading } from "../reporting/sorted.ts";

export const BLOCK_SIZE = 8192;
const KIND_LIMIT = 2 ** 16;

/** An action with its outcome. */
interface Deed {
  action: string;
  outcome: string;
  count: number;
}

/**
 * The columns that filters ask about, for a run of events. Events with the same deed and people are of one kind.
 * Kind 0 matches nothing, and is left wherever someone has removed an event from the database.
 */
export interface Block {
  /** The position of its first event. */
  first: number;
  earliest: number;
  latest: number;
  events: { kind: Uint16Array; sinceEarliest: Uint32Array | Float64Array };
  kinds: { deed: Uint16Array; count: Uint16Array };
  deeds: Deed[];
  /** Sorted. For each person in each kind: the person's code times KIND_LIMIT, plus the kind. */
  people: Float64Array;
}

/** `person` is a code of the dictionary of people, and the range of time is half-open. */
export interface Filter extends Record<"action" | "outcome", string | undefined> {
  person: number | undefined;
  start: number;
  end: number;
}

/** For each event, in any order: its position, its time, and the JSON of its `Kind`. */
interface BlockRows {
  positions: number[];
  times: number[];
  kinds: string[];
}
type Kind = [actorId: string | null, userId: string | null, action: string, outcome: string];

export function makeBlock(first: number, last: number, rows: BlockRows, people: Dictionary<string>): Block {
  const [earliest, latest] = [Math.min(...rows.times), Math.max(...rows.times)];
  const kind = new Uint16Array(last - first + 1);
  const sinceEarliest = new (latest - earliest < 2 ** 32 ? Uint32Array : Float64Array)(kind.length);
  const kinds = new Dictionary<string>();
  rows.positions.forEach((position, row) => {
    kind[position - first] = kinds.codeOf(rows.kinds[row] as string) + 1;
    sinceEarliest[position - first] = (rows.times[row] as number) - earliest;
  });
  const described = describeKinds(JSON.parse(`[${kinds.values.join(",")}]`), kind, people);
  return { first, earliest, latest, events: { kind, sinceEarliest }, ...described };
}

function describeKinds(
  kinds: Kind[],
  kindOfEvents: Uint16Array,
  people: Dictionary<string>,
): Pick<Block, "kinds" | "deeds" | "people"> {
  const [deed, count] = [new Uint16Array(kinds.length + 1), new Uint16Array(kinds.length + 1)];
  for (const kind of kindOfEvents) (count[kind] as number)++;
  const deeds: Deed[] = [];
  const keys: number[] = [];
  kinds.forEach(([actorId, userId, action, outcome], index) => {
    const kind = index + 1;
    const known = deeds.findIndex((other) => other.action === action && other.outcome === outcome);
    deed[kind] = known >= 0 ? known : deeds.push({ action, outcome, count: 0 }) - 1;
    (deeds[deed[kind]] as Deed).count += count[kind] as number;
    if (actorId !== null) keys.push(people.codeOf(actorId) * KIND_LIMIT + kind);
    if (userId !== null && userId !== actorId) keys.push(people.codeOf(userId) * KIND_LIMIT + kind);
  });
  return { kinds: { deed, count }, deeds, people: new Float64Array(keys).sort() };
}

function isWanted(deed: Deed, { action = deed.action, outcome = deed.outcome }: Filter): boolean {
  return action === deed.action && outcome === deed.outcome;
}

function kindsOfPerson({ people }: Block, person: number): number[] {
  const lowest = person * KIND_LIMIT;
  const kinds: number[] = [];
  let at = countLeading(people.length, (middle) => (people[middle] as number) < lowest);
  for (; at < people.length && (people[at] as number) < lowest + KIND_LIMIT; at++) {
    kinds.push((people[at] as number) - lowest);
  }
  return kinds;
}

/** Those that pass the filter, whatever their time. */
function wantedKinds(block: Block, filter: Filter): number[] {
  const { deed } = block.kinds;
  const kinds = filter.person === undefined ? [...deed.keys()].slice(1) : kindsOfPerson(block, filter.person);
  return kinds.filter((kind) => isWanted(block.deeds[deed[kind] as number] as Deed, filter));
}

/** The positions of the newest matches that come before `before`, newest first. */
export function newestIn(block: Block, filter: Filter, limit = Infinity, before = Infinity): number[] {
  const { kind, sinceEarliest } = block.events;
  const [start, end] = [filter.start - block.earliest, filter.end - block.earliest];
  const passes = new Uint8Array(block.kinds.count.length);
  for (const wanted of wantedKinds(block, filter)) passes[wanted] = 1;
  const found: number[] = [];
  for (let at = Math.min(kind.length, Math.ceil(before) - block.first) - 1; at >= 0; at--) {
    if (!passes[kind[at] as number]) continue;
    const time = sinceEarliest[at] as number;
    if (time >= start && time < end && found.push(block.first + at) === limit) break;
  }
  return found;
}

/** Looks at single events only where the range of time cuts through the block. */
export function countIn(block: Block, filter: Filter): number {
  if (block.latest < filter.start || block.earliest >= filter.end) return 0;
  if (block.earliest < filter.start || block.latest >= filter.end) return newestIn(block, filter).length;
  return filter.person === undefined
    ? block.deeds.reduce((sum, deed) => (isWanted(deed, filter) ? sum + deed.count : sum), 0)
    : wantedKinds(block, filter).reduce((sum, kind) => sum + (block.kinds.count[kind] as number), 0);
}
