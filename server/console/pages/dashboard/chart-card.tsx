import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../../../shared/ui/button.tsx";
import { Section } from "../../blocks/section.tsx";
import { Table } from "../../blocks/table.tsx";
import type { Figure } from "../../charts/configurations.ts";
import { FoldedTable } from "../../charts/parts.tsx";

const ROWS_AT_A_TIME = 100;

interface ChartCardProps {
  title: string;
  description?: string | undefined;
  actions?: ComponentChildren;
  /** The header of the table's first column. */
  per: string;
  figures: readonly Figure[];
  children: ComponentChildren;
}

/** A chart of sign-ins, with its figures as a table. */
export function ChartCard({ title, description, actions, per, figures, children }: ChartCardProps): VNode {
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  return (
    <Section card title={title} description={description} actions={actions}>
      {children}
      <FoldedTable of={title}>
        <Table
          label={title}
          rows={figures.slice(0, shown)}
          rowKey={({ label, href }) => href ?? label}
          columns={[
            { header: per, cell: ({ label, href }) => (href ? <a href={href}>{label}</a> : label) },
            { header: "Sign-ins", kind: "number", cell: ({ count }) => count.toLocaleString() },
          ]}
        />
        {figures.length > shown && (
          <Button small onClick={() => setShown(shown + ROWS_AT_A_TIME)}>
            Show more of the {figures.length.toLocaleString()}
          </Button>
        )}
      </FoldedTable>
    </Section>
  );
}
