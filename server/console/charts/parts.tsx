import type { ComponentChildren, VNode } from "preact";
import { classNames } from "../../../shared/ui/class-names.ts";

/** The tokens `--chart-1` to `--chart-8`. */
export const CHART_COLORS = 8;

/** A report's headline figures, by label. */
export function Tiles({ figures }: { figures: Record<string, string | number> }): VNode {
  return (
    <dl class="tiles">
      {Object.entries(figures).map(([label, figure]) => (
        <div key={label} class="card">
          <dt class="muted">{label}</dt>
          <dd class="figure numeric">{figure.toLocaleString()}</dd>
        </div>
      ))}
    </dl>
  );
}

interface LegendProps {
  entries: { label: string; color: number; figure?: string }[];
  inRow?: boolean;
}

export function Legend({ entries, inRow }: LegendProps): VNode {
  return (
    <ul class={classNames("legend", inRow && "legend-row")}>
      {entries.map(({ label, color, figure }) => (
        <li key={color}>
          <i class="legend-color" style={{ background: `var(--chart-${color})` }} />
          <span>{label}</span>
          {figure && <span class="muted numeric">{figure}</span>}
        </li>
      ))}
    </ul>
  );
}

/** Holds a chart's figures as a table, for screen readers, the keyboard, and whatever the chart leaves out. */
export function FoldedTable({ of, children }: { of: string; children: ComponentChildren }): VNode {
  return (
    <details class="chart-table">
      <summary>
        Table<span class="visually-hidden"> of {of.toLowerCase()}</span>
      </summary>
      {children}
    </details>
  );
}
