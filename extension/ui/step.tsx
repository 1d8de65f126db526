import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "../../shared/ui/button.tsx";
import type { Visit } from "../../shared/visit.ts";
import type { LoggedInView } from "../state/types.ts";

export interface VisitStepProps {
  view: LoggedInView;
  visit: Visit;
  onBack: () => void;
}

interface StepProps {
  title: string;
  onBack: () => void;
  children: ComponentChildren;
}

/** One task that fills the popup or the sidebar. Escape leads back. */
export function Step({ title, onBack, children }: StepProps): VNode {
  const section = useRef<HTMLElement>(null);
  // The button that led here is gone. A field that wants the focus has taken it by now.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) section.current?.querySelector("button")?.focus();
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Escape" || event.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    onBack();
  }
  return (
    <section ref={section} class="step" aria-label={title} onKeyDown={onKeyDown}>
      <div class="step-head">
        <Button
          variant="ghost"
          small
          icon="chevron-left"
          aria-label="Back"
          title="Back (Esc)"
          onClick={() => onBack()}
        />
        <h2 class="truncate" title={title}>
          {title}
        </h2>
      </div>
      {children}
    </section>
  );
}
