import type { VNode } from "preact";
import type { Outputs } from "../../api.ts";
import { SelectFilter, useFilters } from "../../blocks/filters.tsx";
import { ChartCanvas } from "../../charts/chart-canvas.tsx";
import { lineChart } from "../../charts/configurations.ts";
import { ChartCard } from "./chart-card.tsx";

const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const DAY_OPTIONS = { "": "Whole week", ...Object.fromEntries(WEEKDAYS.map((name) => [name.toLowerCase(), name])) };

export function WeekdaysCard({ weekdays }: Pick<Outputs["reporting"]["dashboard"], "weekdays">): VNode {
  const [filters, change] = useFilters();
  const day = WEEKDAYS.findIndex((name) => name.toLowerCase() === filters.day);
  const hours = weekdays[day]?.hours;
  const title = hours ? `Sign-ins per hour on ${WEEKDAYS[day]}s` : "Sign-ins per weekday";
  const figures = hours
    ? hours.map((count, hour) => ({ label: `${String(hour).padStart(2, "0")}:00`, count }))
    : WEEKDAYS.map((label, index) => ({ label, count: weekdays[index]?.count ?? 0 }));
  return (
    <ChartCard
      title={title}
      description={hours ? "Click the chart to go back to the week." : "Click a day to see its hours."}
      actions={
        <div class="toolbar">
          <SelectFilter name="day" label="Day" options={DAY_OPTIONS} />
        </div>
      }
      per={hours ? "Hour" : "Weekday"}
      figures={figures}
    >
      <ChartCanvas
        label={`${title}, as a line`}
        class="chart-line"
        configure={(token) => lineChart(figures, token)}
        inputs={figures}
        onPick={(index) => change({ day: hours ? undefined : WEEKDAYS[index]?.toLowerCase() })}
      />
    </ChartCard>
  );
}
