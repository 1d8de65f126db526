import { countMasked, type Masks } from "./count-masked.ts";
import { cell, positionOf, positionsOfTenant, type Segment } from "./segment.ts";

/** The logins from `start` up to `end` that pass the masks. */
export interface Selection {
  segments: readonly Segment[];
  start: number;
  end: number;
  masks: Masks;
}

/** A login's place in the log. */
export type LoginKey = [at: number, id: number];

/** Masks for the column `refused`. */
export const SUCCESSFUL = Uint8Array.of(1, 0);
export const REFUSED = Uint8Array.of(0, 1);

/** Gives the last `limit` positions that pass the masks, from `first` up to `last`, newest first. */
type Finder = (segment: Segment, first: number, last: number, limit: number) => number[];

/** The code of the one tenant that a filter asks for. It is -1, which no login has, if it lets none pass. */
function soleTenant({ tenant }: Masks): number | undefined {
  const code = tenant?.indexOf(1);
  return code === tenant?.lastIndexOf(1) ? code : undefined;
}

function finderOf(masks: Masks): Finder {
  const { tenant, consultant, refused } = masks;
  const sole = soleTenant(masks);
  return (segment, first, last, limit) => {
    const candidates = sole === undefined ? undefined : positionsOfTenant(segment, sole);
    const found: number[] = [];
    for (let at = (candidates?.length ?? last) - 1; at >= 0 && found.length < limit; at--) {
      const position = candidates ? (candidates[at] as number) : at;
      if (position < first) break;
      if (position >= last || (tenant && !tenant[segment.tenant[position] as number])) continue;
      if (consultant && !consultant[segment.consultant[position] as number]) continue;
      if (!refused || refused[segment.refused[position] as number]) found.push(position);
    }
    return found;
  };
}

/** The total, and the same selection without the segments that add nothing to it. */
export function countSelected(selection: Selection): Selection & { total: number } {
  const { start, end, masks } = selection;
  const [sole, find] = [soleTenant(masks), finderOf(masks)];
  function countIn(segment: Segment, first: number, last: number): number {
    if (sole === undefined) return countMasked(segment, masks, first, last);
    const wantsAllOfTenant = !masks.consultant && !masks.refused && last - first === segment.id.length;
    return (wantsAllOfTenant ? positionsOfTenant(segment, sole) : find(segment, first, last, Infinity)).length;
  }
  let total = 0;
  const segments = selection.segments.filter((segment) => {
    const count = countIn(segment, positionOf(segment, start), positionOf(segment, end));
    total += count;
    return count > 0;
  });
  return { ...selection, segments, total };
}

/** The newest `limit` of the selected logins that come before `before`, newest first. */
export function newestSelected(
  { segments, start, end, masks }: Selection,
  limit: number,
  before?: LoginKey,
): LoginKey[] {
  const find = finderOf(masks);
  let newest: LoginKey[] = [];
  // Imports put old times in late segments, so any segment may hold a part of any page.
  for (const segment of segments.toSorted((a, b) => (b.at.at(-1) ?? 0) - (a.at.at(-1) ?? 0))) {
    const first = positionOf(segment, ...(newest[limit - 1] ?? [start, 0]));
    const last = Math.min(positionOf(segment, end), before ? positionOf(segment, ...before) : Infinity);
    if (first >= last) continue;
    const keys = find(segment, first, last, limit).map((at): LoginKey => [cell(segment.at, at), cell(segment.id, at)]);
    if (keys.length > 0) newest = [...newest, ...keys].sort((a, b) => b[0] - a[0] || b[1] - a[1]).slice(0, limit);
  }
  return newest;
}
