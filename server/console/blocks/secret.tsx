import type { ComponentChildren } from "preact";
import { Notice } from "../../../shared/ui/notice.tsx";
import { CopyField, type CopyFieldProps } from "./copy.tsx";
import { showResult } from "./dialogs.tsx";

interface Secret {
  title: string;
  description?: ComponentChildren;
  /** Shown first: what goes with the secret and is none itself, such as a client id. */
  companions?: CopyFieldProps[];
  label: string;
  value: string;
}

/** For what the server keeps only as a hash. */
export function showSecret({ title, description, companions = [], label, value }: Secret): void {
  showResult(
    { title, wide: true },
    <>
      {description && <p class="muted free-text">{description}</p>}
      {companions.map((field) => (
        <CopyField key={field.label} {...field} />
      ))}
      <CopyField label={label} value={value} />
      <Notice tone="warning">Copy it now. Lanyard cannot show it again.</Notice>
    </>,
  );
}
