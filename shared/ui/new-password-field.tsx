import type { VNode } from "preact";
import { LIMITS } from "../limits.ts";
import { TextField } from "./field.tsx";

export function NewPasswordField(props: { label: string; name: string; autofocus?: boolean }): VNode {
  return (
    <TextField
      {...props}
      type="password"
      autocomplete="new-password"
      minLength={LIMITS.passwordMinLength}
      hint={`At least ${LIMITS.passwordMinLength} characters.`}
      required
    />
  );
}
