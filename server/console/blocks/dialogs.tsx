import { signal } from "@preact/signals";
import { type ComponentChildren, Fragment, type VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../../shared/ui/button.tsx";
import { ConfirmDialog } from "../../../shared/ui/confirm-dialog.tsx";
import { Dialog } from "../../../shared/ui/dialog.tsx";
import { messageOf } from "../api.ts";
import { useMutation } from "./use-mutation.ts";

const dialogs = signal<{ key: number; content: VNode }[]>([]);
let lastKey = 0;

/** The shell holds the dialog, so it outlives the row that opened it. Leaving the page closes it. */
export function openDialog(render: (close: () => void) => VNode): void {
  const key = ++lastKey;
  const content = render(() => {
    dialogs.value = dialogs.value.filter((dialog) => dialog.key !== key);
  });
  dialogs.value = [...dialogs.value, { key, content }];
}

export function closeDialogs(): void {
  dialogs.value = [];
}

export function DialogHost(): VNode {
  return (
    <>
      {dialogs.value.map(({ key, content }) => (
        <Fragment key={key}>{content}</Fragment>
      ))}
    </>
  );
}

/** A dialog that asks nothing, and shows what an action has made. */
export function showResult(dialog: { title: string; wide?: boolean }, content: VNode): void {
  openDialog((close) => (
    <Dialog {...dialog} onClose={close}>
      {content}
      <div class="dialog-actions">
        <Button variant="primary" onClick={close}>
          Done
        </Button>
      </div>
    </Dialog>
  ));
}

interface Confirmation {
  title: string;
  /** What will happen, in a sentence or two. */
  body: ComponentChildren;
  confirmLabel: string;
  danger?: boolean;
  action(): Promise<unknown>;
  /** The toast that follows success. */
  done?: string;
}

/** Asks, then acts. A failure shows in the dialog, which stays open. */
export function confirmAction(confirmation: Confirmation): void {
  openDialog((close) => <Confirm {...confirmation} onClose={close} />);
}

function Confirm({ body, action, done, ...dialog }: Confirmation & { onClose(): void }): VNode {
  const [error, setError] = useState<string>();
  const { run, busy } = useMutation(() => action().then(dialog.onClose), {
    done,
    onError: (thrown) => setError(messageOf(thrown)),
  });
  return (
    <ConfirmDialog {...dialog} busy={busy} error={error} onConfirm={run}>
      {body}
    </ConfirmDialog>
  );
}
