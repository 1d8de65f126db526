import type { VNode } from "preact";
import { SelectField } from "../../../shared/ui/field.tsx";
import { DateFilter, useFilters } from "./filters.tsx";

const DAYS_BY_PERIOD = { "Last 7 days": 7, "Last 30 days": 30, "Last 90 days": 90, "Last 365 days": 365 };
const CUSTOM = "custom";

/** The first of the last `days` days, today included, by the viewer's calendar. */
function firstOfLast(days: number): string {
  const today = new Date();
  return new Date(Date.UTC(today.getFullYear(), today.getMonth(), today.getDate() + 1 - days))
    .toISOString()
    .slice(0, 10);
}

export function RangeFilter(): VNode {
  const [{ from = "", until }, change] = useFilters();
  const periods = [
    ["", "All time"],
    ...Object.entries(DAYS_BY_PERIOD).map(([name, days]) => [firstOfLast(days), name]),
  ];
  const isCustom = Boolean(until) || !periods.some(([start]) => start === from);
  return (
    <div class="toolbar">
      <SelectField
        label="Period"
        value={isCustom ? CUSTOM : from}
        onChange={(event) => change({ from: event.currentTarget.value, until: undefined })}
      >
        {periods.map(([start, name]) => (
          <option key={name} value={start}>
            {name}
          </option>
        ))}
        {isCustom && <option value={CUSTOM}>Chosen dates</option>}
      </SelectField>
      <DateFilter name="from" label="From" />
      <DateFilter name="until" label="Until" />
    </div>
  );
}
