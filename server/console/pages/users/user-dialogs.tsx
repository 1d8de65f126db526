import { LIMITS } from "../../../../shared/limits.ts";
import { TextField } from "../../../../shared/ui/field.tsx";
import { formatDateTime } from "../../../../shared/ui/time.ts";
import { api, type Outputs } from "../../api.ts";
import { openDialog } from "../../blocks/dialogs.tsx";
import { FormDialog } from "../../blocks/form.tsx";
import type { FormValues } from "../../blocks/form-values.ts";
import { showSecret } from "../../blocks/secret.tsx";
import { toast } from "../../blocks/toast.tsx";
import { chosenRole, RoleField, type User } from "./roles.tsx";

export function showLink(
  user: User,
  { url, purpose, expiresAt, mailed }: Outputs["users"]["createPasswordLink"],
): void {
  const delivery = mailed ? `It is on its way to ${user.email} by mail.` : `Send it to ${user.email} yourself.`;
  showSecret({
    title: `${purpose === "invitation" ? "Invitation" : "Reset link"} for ${user.name}`,
    description: `Whoever opens this link sets the password. It works once, until ${formatDateTime(expiresAt)}. ${delivery}`,
    label: "Link",
    value: url,
  });
}

async function sendInvitation(form: FormValues): Promise<void> {
  const { user, link } = await api.users.invite.mutate({
    id: form.optional("id") ?? undefined,
    name: form.text("name"),
    email: form.text("email"),
    role: chosenRole(form),
  });
  if (link) showLink(user, link);
  else toast(`${user.name} can now log in with single sign-on.`);
}

export function inviteUser(): void {
  openDialog((close) => (
    <FormDialog title="Invite a user" submitLabel="Invite" onSubmit={sendInvitation} onClose={close}>
      <TextField label="Name" name="name" autocomplete="off" required />
      <TextField label="Email" name="email" inputMode="email" autocomplete="off" required />
      <RoleField current={null} />
      <TextField
        label="Id"
        name="id"
        maxLength={LIMITS.idLength}
        hint="Optional. The host app's own id, if it knows this person. It cannot be changed."
      />
    </FormDialog>
  ));
}

export function editUser({ id, name, email, language }: User): void {
  const save = (form: FormValues): Promise<unknown> =>
    api.directory.putUser.mutate({
      id,
      name: form.text("name"),
      email: form.text("email"),
      language: form.text("language").trim(),
    });
  openDialog((close) => (
    <FormDialog title={`Edit ${name}`} submitLabel="Save" done="The user is saved." onSubmit={save} onClose={close}>
      <TextField label="Name" name="name" autocomplete="off" defaultValue={name} required />
      <TextField label="Email" name="email" inputMode="email" autocomplete="off" defaultValue={email} required />
      <TextField label="Language" name="language" hint="A tag such as en or de-CH." defaultValue={language} required />
    </FormDialog>
  ));
}

export function changeRole({ id, name, role }: User): void {
  openDialog((close) => (
    <FormDialog
      title={`Change the role of ${name}`}
      description="It takes effect at once."
      submitLabel="Save"
      done="The role is saved."
      onSubmit={(form) => api.users.setRole.mutate({ id, role: chosenRole(form) })}
      onClose={close}
    >
      <RoleField current={role} />
    </FormDialog>
  ));
}
