import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ColumnName, ImportPreview, RowEffect, RowProblem } from "../../../../shared/import.ts";
import { Badge, type Tone } from "../../../../shared/ui/badge.tsx";
import { Notice } from "../../../../shared/ui/notice.tsx";
import { reloadQueries } from "../../api.ts";
import { countOf } from "../../blocks/count.ts";
import { Facts } from "../../blocks/facts.tsx";
import { Form } from "../../blocks/form.tsx";
import { Section } from "../../blocks/section.tsx";
import { type Column, Table } from "../../blocks/table.tsx";
import { toast } from "../../blocks/toast.tsx";
import type { Previewed } from "./file-form.tsx";
import { SendProgress } from "./progress.tsx";
import { send } from "./upload.ts";

type SampleRow = ImportPreview["sample"][number];

const EFFECTS: Record<RowEffect, { label: string; tone: Tone }> = {
  created: { label: "New", tone: "success" },
  updated: { label: "Changed", tone: "info" },
  unchanged: { label: "Already there", tone: "neutral" },
  expired: { label: "Expired, left out", tone: "warning" },
};

const PROBLEM_COLUMNS: Column<RowProblem>[] = [
  { header: "Row", cell: ({ row }) => row },
  { header: "Column", cell: ({ column }) => column },
  { header: "Problem", cell: ({ message }) => message },
];

const TIME_COLUMNS: ColumnName[] = ["created at", "expires at"];

/** Times are in the chosen zone and name their month, so that a wrong zone or date order shows against the file. */
function sampleColumns({ columns, timeZone }: ImportPreview): Column<SampleRow>[] {
  const times = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "long", timeZone });
  const show = (name: ColumnName, text = ""): string =>
    TIME_COLUMNS.includes(name) && !Number.isNaN(Date.parse(text)) ? times.format(new Date(text)) : text;
  return [
    { header: "Row", cell: ({ row }) => row },
    ...columns.map((name, index) => ({
      header: name.charAt(0).toUpperCase() + name.slice(1),
      cell: ({ cells }: SampleRow) => show(name, cells[index]),
    })),
    { header: "Effect", cell: ({ effect }) => <Badge tone={EFFECTS[effect].tone}>{EFFECTS[effect].label}</Badge> },
  ];
}

export function Preview({ upload, preview, onStarted }: Previewed & { onStarted(): void }): VNode {
  const [sent, setSent] = useState<number>();
  const { counts, problems, problemCount, dateOrder, ignoredColumns } = preview;
  const changes = counts.created + counts.updated;

  async function start(): Promise<void> {
    const { importId } = await send(upload, false, setSent).finally(() => setSent(undefined));
    toast(importId ? "The file is accepted. You can leave this page." : "Everything in the file is already there.");
    reloadQueries();
    onStarted();
  }

  if (problemCount > 0) {
    return (
      <Section title={`Preview of ${upload.file.name}`}>
        <Notice
          tone="danger"
          title={`${countOf(problemCount, "row")} of ${preview.rows.toLocaleString()} cannot be imported`}
        >
          A file goes in whole or not at all. Mend it, and choose it again.
          {problemCount > problems.length && ` These are the first ${problems.length}.`}
        </Notice>
        <div class="panel">
          <Table label="Problems" columns={PROBLEM_COLUMNS} rows={problems} rowKey={({ row }) => row} />
        </div>
      </Section>
    );
  }
  return (
    <Section title={`Preview of ${upload.file.name}`} description={`Read as ${preview.format}.`}>
      <div class="card" role="status">
        <Facts
          facts={{
            Rows: preview.rows.toLocaleString(),
            [EFFECTS.created.label]: counts.created.toLocaleString(),
            [EFFECTS.updated.label]: counts.updated.toLocaleString(),
            [EFFECTS.unchanged.label]: counts.unchanged.toLocaleString(),
            [EFFECTS.expired.label]: counts.expired > 0 ? counts.expired.toLocaleString() : undefined,
            "Date order": dateOrder ? { dmy: "Day first", mdy: "Month first" }[dateOrder] : undefined,
          }}
        />
      </div>
      {ignoredColumns.length > 0 && (
        <Notice tone="warning">These columns are ignored: {ignoredColumns.join(", ")}.</Notice>
      )}
      {preview.sample.length > 0 && (
        <div class="panel">
          <Table label="First rows" columns={sampleColumns(preview)} rows={preview.sample} rowKey={({ row }) => row} />
        </div>
      )}
      {changes === 0 ? (
        <Notice>This file changes nothing.</Notice>
      ) : (
        <Form submitLabel={`Import ${countOf(changes, "row")}`} onSubmit={start}>
          <SendProgress share={sent} />
        </Form>
      )}
    </Section>
  );
}
