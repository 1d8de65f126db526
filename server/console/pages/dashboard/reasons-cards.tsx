import type { VNode } from "preact";
import { LIMITS } from "../../../../shared/limits.ts";
import { TextField } from "../../../../shared/ui/field.tsx";
import type { Outputs } from "../../api.ts";
import { countOf } from "../../blocks/count.ts";
import { useFilters } from "../../blocks/filters.tsx";
import { Section } from "../../blocks/section.tsx";
import { ChartCanvas } from "../../charts/chart-canvas.tsx";
import { gaugeChart } from "../../charts/configurations.ts";
import { ChartCard } from "./chart-card.tsx";

type Dashboard = Outputs["reporting"]["dashboard"];

/** An ordered list, which reads in the order of rank. Only the styles put the winner in the middle. */
export function PodiumCard({ longestReasons }: Pick<Dashboard, "longestReasons">): VNode {
  return (
    <Section card title="Longest reasons">
      {longestReasons.length === 0 && <p class="muted">None of these sign-ins has a reason.</p>}
      <ol class="podium" aria-label="Longest reasons">
        {longestReasons.map(({ consultantName, reason, length }, index) => (
          <li key={index}>
            <q class="small" title={reason}>
              {reason}
            </q>
            <div class="podium-step">
              <strong aria-hidden="true">{index + 1}</strong>
              <span>{consultantName}</span>
              <span class="muted small">{countOf(length, "character")}</span>
            </div>
          </li>
        ))}
      </ol>
    </Section>
  );
}

export function ShortReasonsCard({ reasonLengths }: Pick<Dashboard, "reasonLengths">): VNode {
  const [, change] = useFilters();
  const { threshold, short, long, shortPercent } = reasonLengths;
  const figures = [
    { label: `Under ${countOf(threshold, "character")}`, count: short },
    { label: `${threshold.toLocaleString()} or more`, count: long },
  ];
  const share = (shortPercent / 100).toLocaleString(undefined, { style: "percent", maximumFractionDigits: 1 });
  return (
    <ChartCard title="Short reasons" per="Length" figures={figures}>
      <div class="gauge">
        <ChartCanvas
          label="The share of short reasons, as a gauge"
          class="chart-gauge"
          configure={(token) => gaugeChart(figures, token)}
          inputs={figures}
        />
        <strong class="figure numeric">{share}</strong>
      </div>
      <div class="toolbar gauge-threshold">
        <TextField
          label="Fewer characters than"
          type="number"
          required
          min={1}
          max={LIMITS.reasonLength}
          defaultValue={String(threshold)}
          onInput={({ currentTarget }) =>
            currentTarget.validity.valid && change({ threshold: String(currentTarget.valueAsNumber) })
          }
        />
      </div>
    </ChartCard>
  );
}
