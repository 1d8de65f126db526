import type { ScaleOptions } from "chart.js";
import type { AnyChart, Token } from "./chart-canvas.tsx";

export interface Figure {
  label: string;
  count: number;
  /** Where it leads. */
  href?: string;
}

interface Series<Style> {
  labels: string[];
  datasets: ({ label: string; data: number[] } & Style)[];
}
type Axis = ScaleOptions<"linear">;

const LONGEST_LABEL = 22;

function seriesOf<Style>(figures: readonly Figure[], style: Style): Series<Style> {
  return {
    labels: figures.map(({ label }) => label),
    datasets: [{ label: "Sign-ins", data: figures.map(({ count }) => count), ...style }],
  };
}

function countAxis(token: Token): Axis {
  return {
    beginAtZero: true,
    border: { display: false },
    grid: { color: token("border") },
    ticks: { precision: 0, maxTicksLimit: 6 },
  };
}

function labelAxis(figures: readonly Figure[], token: Token, ticks: object): Axis {
  const shorten = (_value: unknown, index: number): string => {
    const characters = [...(figures[index]?.label ?? "")];
    return characters.length > LONGEST_LABEL
      ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…`
      : characters.join("");
  };
  return {
    border: { color: token("border-strong") },
    grid: { display: false },
    ticks: { callback: shorten, ...ticks },
  };
}

export function lineChart(figures: readonly Figure[], token: Token): AnyChart {
  const color = token("chart-1");
  return {
    type: "line",
    data: seriesOf(figures, {
      borderColor: color,
      borderWidth: 2,
      backgroundColor: token("accent-soft"),
      pointBackgroundColor: color,
      pointHoverRadius: 5,
      cubicInterpolationMode: "monotone" as const,
      fill: true,
    }),
    options: {
      interaction: { mode: "index", intersect: false },
      scales: { x: labelAxis(figures, token, { maxRotation: 0 }), y: countAxis(token) },
    },
  };
}

/** `labelsOn` is the axis that has the names: "y" for horizontal bars. */
export function barChart(figures: readonly Figure[], token: Token, labelsOn: "x" | "y"): AnyChart {
  const labels = labelAxis(figures, token, { autoSkip: false });
  const isHorizontal = labelsOn === "y";
  return {
    type: "bar",
    data: seriesOf(figures, {
      backgroundColor: token(isHorizontal ? "chart-1" : "chart-2"),
      borderRadius: 3,
      maxBarThickness: isHorizontal ? 18 : 48,
    }),
    options: {
      indexAxis: labelsOn,
      interaction: { mode: "index", axis: labelsOn, intersect: false },
      scales: isHorizontal ? { x: countAxis(token), y: labels } : { x: labels, y: countAxis(token) },
    },
  };
}

export function donutChart(figures: readonly Figure[], token: Token): AnyChart {
  const backgroundColor = figures.map((_, index) => token(`chart-${index + 1}`));
  return {
    type: "doughnut",
    data: seriesOf(figures, { backgroundColor, borderColor: token("surface"), borderWidth: 2 }),
    options: { cutout: "62%" },
  };
}

/** The first figure is the share that it shows. */
export function gaugeChart(figures: readonly Figure[], token: Token): AnyChart {
  return {
    type: "doughnut",
    data: seriesOf(figures, { backgroundColor: [token("chart-3"), token("border")], borderWidth: 0 }),
    options: { cutout: "75%", rotation: -90, circumference: 180, events: [] },
  };
}
