import {
  ArcElement,
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  DoughnutController,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from "chart.js";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";

Chart.register(ArcElement, BarElement, LineElement, PointElement, CategoryScale, LinearScale, Filler, Tooltip);
Chart.register(BarController, DoughnutController, LineController);

/** Gives a design token's present value, since a canvas knows nothing of CSS. */
export type Token = (name: string) => string;
export type AnyChart = ChartConfiguration<"line"> | ChartConfiguration<"bar"> | ChartConfiguration<"doughnut">;

interface ChartCanvasProps {
  /** Also names the picture for screen readers. The figures are in a table beside it. */
  label: string;
  class: string;
  configure(token: Token): AnyChart;
  /** All that `configure` depends on. */
  inputs: readonly unknown[];
  /** Called with the position of the bar or point that was clicked. */
  onPick?: ((index: number) => void) | undefined;
}

export function ChartCanvas({ label, class: className, configure, inputs, onPick }: ChartCanvasProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const pick = useRef(onPick);
  pick.current = onPick;

  useEffect(() => {
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    let chart: Chart | undefined;
    function draw(): void {
      if (!canvas.current) return;
      const style = getComputedStyle(canvas.current);
      const token: Token = (name) => style.getPropertyValue(`--${name}`).trim();
      Chart.defaults.color = token("text-muted");
      Chart.defaults.font.family = token("font-sans");
      const configuration = configure(token) as ChartConfiguration;
      chart?.destroy();
      chart = new Chart(canvas.current, {
        ...configuration,
        options: {
          ...configuration.options,
          animation: false,
          maintainAspectRatio: false,
          // Later, because picking replaces the chart, which is still handling the click.
          onClick: (_event, [element]) => element && queueMicrotask(() => pick.current?.(element.index)),
        },
      });
    }
    draw();
    scheme.addEventListener("change", draw);
    return () => {
      scheme.removeEventListener("change", draw);
      chart?.destroy();
    };
  }, [JSON.stringify(inputs)]);

  return (
    <div class={`chart ${className}`} data-pickable={onPick !== undefined}>
      <canvas ref={canvas} role="img" aria-label={label} />
    </div>
  );
}
