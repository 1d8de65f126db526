import type { VNode } from "preact";
import { useLocation } from "preact-iso/router";
import { ChartCanvas } from "../../charts/chart-canvas.tsx";
import { barChart, type Figure } from "../../charts/configurations.ts";
import { ChartCard } from "./chart-card.tsx";

const MOST_BARS = 12;

interface RankingCardProps {
  per: "Tenant" | "Consultant";
  /** Most first. */
  figures: readonly Required<Figure>[];
}

export function RankingCard({ per, figures }: RankingCardProps): VNode {
  const { route } = useLocation();
  const title = `Sign-ins per ${per.toLowerCase()}`;
  const bars = figures.slice(0, MOST_BARS);
  const leftOut = figures.length > bars.length ? `The top ${bars.length} of ${figures.length.toLocaleString()}. ` : "";
  return (
    <ChartCard title={title} description={`${leftOut}Click a bar to see its log.`} per={per} figures={figures}>
      <ChartCanvas
        label={`${title}, as bars`}
        class="chart-bars"
        configure={(token) => barChart(bars, token, per === "Tenant" ? "y" : "x")}
        inputs={bars}
        onPick={(index) => bars[index] && route(bars[index].href)}
      />
    </ChartCard>
  );
}
