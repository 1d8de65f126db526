import type { VNode } from "preact";
import { AuthenticatorSetup, CodeField, RecoveryCodes } from "../../../../shared/ui/authenticator.tsx";
import { TextField } from "../../../../shared/ui/field.tsx";
import { NewPasswordField } from "../../../../shared/ui/new-password-field.tsx";
import { api, type Inputs, type Outputs } from "../../api.ts";
import { openDialog, showResult } from "../../blocks/dialogs.tsx";
import { FormDialog } from "../../blocks/form.tsx";
import type { FormValues } from "../../blocks/form-values.ts";

export type Account = Outputs["account"]["get"];

interface GuardedChange {
  title: string;
  description: string;
  submitLabel: string;
  danger?: boolean;
  done?: string;
  fields?: VNode;
  change(proof: Inputs["account"]["startTotp"], form: FormValues): Promise<unknown>;
}

function askForProof({ totp }: Account, { change, fields, ...dialog }: GuardedChange): void {
  const submit = (form: FormValues): Promise<unknown> =>
    change({ password: form.text("password"), code: form.optional("code") ?? undefined }, form);
  openDialog((close) => (
    <FormDialog {...dialog} onSubmit={submit} onClose={close}>
      <TextField label="Current password" name="password" type="password" autocomplete="current-password" required />
      {fields}
      {totp && <CodeField orRecoveryCode />}
    </FormDialog>
  ));
}

function showRecoveryCodes({ recoveryCodes }: { recoveryCodes: string[] }): void {
  showResult({ title: "Save your recovery codes" }, <RecoveryCodes codes={recoveryCodes} />);
}

function showSetup({ ticket, secret, uri }: Outputs["account"]["startTotp"]): void {
  openDialog((close) => (
    <FormDialog
      title="Scan the QR code"
      submitLabel="Turn on"
      onSubmit={(form) => api.account.confirmTotp.mutate({ ticket, code: form.text("code") }).then(showRecoveryCodes)}
      onClose={close}
    >
      <AuthenticatorSetup secret={secret} uri={uri} />
      <CodeField />
    </FormDialog>
  ));
}

export function changePassword(account: Account): void {
  askForProof(account, {
    title: "Change your password",
    description: "This logs you out everywhere else.",
    submitLabel: "Change password",
    done: "Your password is changed.",
    fields: <NewPasswordField label="New password" name="newPassword" />,
    change: (proof, form) => api.account.changePassword.mutate({ ...proof, newPassword: form.text("newPassword") }),
  });
}

export function setUpApp(account: Account): void {
  askForProof(account, {
    title: account.totp ? "Move to another app" : "Set up an authenticator app",
    description: account.totp
      ? "The present app and its recovery codes work until the new one is on."
      : "Once it is on, you are logged out everywhere else.",
    submitLabel: "Continue",
    change: (proof) => api.account.startTotp.mutate(proof).then(showSetup),
  });
}

export function replaceRecoveryCodes(account: Account): void {
  askForProof(account, {
    title: "Make new recovery codes",
    description: "The present ones stop working.",
    submitLabel: "Make new codes",
    change: (proof) => api.account.replaceRecoveryCodes.mutate(proof).then(showRecoveryCodes),
  });
}

export function removeApp(account: Account): void {
  askForProof(account, {
    title: "Remove your authenticator app?",
    description: "Your password alone will log you in.",
    submitLabel: "Remove app",
    danger: true,
    done: "The authenticator app is removed.",
    change: (proof) => api.account.disableTotp.mutate(proof),
  });
}
