import { countLeading } from "./sorted.ts";

interface TypedColumns {
  id: Uint32Array;
  at: Float64Array;
  /** These three hold codes of the index's dictionaries. */
  tenant: Uint32Array;
  consultant: Uint32Array;
  subject: Uint32Array;
  /** -1 where the reason is erased. */
  reasonLength: Int16Array;
  refused: Uint8Array;
}

/** Up to SEGMENT_SIZE logins, column by column, ordered by time and then id. It never changes once it is made. */
export interface Segment extends TypedColumns {
  /** All positions, ordered by their tenant's code. */
  byTenant: Uint16Array;
}

type Columns = Record<keyof TypedColumns, ArrayLike<number>>;

/** Small enough that making one holds up the event loop for a few milliseconds at most. */
export const SEGMENT_SIZE = 8192;

/** A segment of `added`, and of the logins of `earlier` where there is one. */
export function makeSegment(added: Columns, earlier?: Segment): Segment {
  const columns = inOrderOfTime(added, earlier);
  // Plain numbers sort many times quicker than a comparing function does.
  const keys = new Float64Array(columns.tenant).map((code, position) => code * SEGMENT_SIZE + position).sort();
  return { ...columns, byTenant: new Uint16Array(keys.map((key) => key % SEGMENT_SIZE)) };
}

function inOrderOfTime(added: Columns, earlier: Segment | undefined): TypedColumns {
  const size = (earlier?.id.length ?? 0) + added.id.length;
  const segment: TypedColumns = {
    id: new Uint32Array(size),
    at: new Float64Array(size),
    tenant: new Uint32Array(size),
    consultant: new Uint32Array(size),
    subject: new Uint32Array(size),
    reasonLength: new Int16Array(size),
    refused: new Uint8Array(size),
  };
  const names = Object.keys(segment) as (keyof TypedColumns)[];
  for (const name of names) {
    if (earlier) segment[name].set(earlier[name]);
    segment[name].set(added[name], earlier?.id.length);
  }

  const { at, id } = segment;
  const order = Array.from(id.keys()).sort((a, b) => cell(at, a) - cell(at, b) || cell(id, a) - cell(id, b));
  if (order.every((from, to) => from === to)) return segment;
  for (const name of names) {
    const column = segment[name];
    column.set(order.map((from) => cell(column, from)));
  }
  return segment;
}

/** Reads a position that is known to be inside the column. */
export function cell(column: ArrayLike<number>, position: number): number {
  return column[position] as number;
}

/** How many of the segment's logins come before this time and id. */
export function positionOf({ at, id }: Segment, time: number, loginId = 0): number {
  return countLeading(at.length, (row) => (at[row] as number) < time || (at[row] === time && cell(id, row) < loginId));
}

/** In ascending order. */
export function positionsOfTenant({ tenant, byTenant }: Segment, code: number): Uint16Array {
  const countBelow = (limit: number): number =>
    countLeading(byTenant.length, (at) => (tenant[byTenant[at] as number] as number) < limit);
  return byTenant.subarray(countBelow(code), countBelow(code + 1));
}
