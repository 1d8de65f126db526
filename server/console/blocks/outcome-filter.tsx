import type { VNode } from "preact";
import { SelectFilter } from "./filters.tsx";

/** The filter `outcome`, from what the address has. */
export function outcomeOf(value: string | undefined): "success" | "refused" | undefined {
  return value === "success" || value === "refused" ? value : undefined;
}

export function OutcomeFilter(): VNode {
  return (
    <SelectFilter name="outcome" label="Outcome" options={{ "": "Any", success: "Allowed", refused: "Refused" }} />
  );
}
