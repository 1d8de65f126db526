import { Hono, type Context as HonoContext } from "hono";
import { z } from "zod";
import type { LanyardError } from "../../shared/errors.ts";
import { newPasswordSchema } from "../../shared/schemas.ts";
import { Button } from "../../shared/ui/button.tsx";
import { CardPage } from "../../shared/ui/card-page.tsx";
import { TextField } from "../../shared/ui/field.tsx";
import { NewPasswordField } from "../../shared/ui/new-password-field.tsx";
import { Notice } from "../../shared/ui/notice.tsx";
import { createContext } from "../api/context.ts";
import { parseInput } from "../api/errors.ts";
import { refuseOtherOrigins, setSessionCookie } from "../auth/cookie.ts";
import { limitLoginRate } from "../auth/password-login.ts";
import { asFormError, readForm, showErrorsAsPage, showPage } from "../pages/respond.tsx";
import type { Services } from "../services.ts";
import { continueLogin } from "../totp/login-routes.ts";
import { redeemPasswordLink, requireUsableLink } from "./redeem-link.ts";
import type { LinkPurpose } from "./tables.ts";

const WORDING: Record<LinkPurpose, { title: string; description: string }> = {
  invitation: { title: "Welcome to Lanyard", description: "Choose a password. This link works once." },
  reset: { title: "Set a new password", description: "This logs you out everywhere else. The link works once." },
  recovery: {
    title: "Recover your account",
    description: "This sets a new password, removes your authenticator app and logs you in. The link works once.",
  },
};

const formSchema = z.object({ password: newPasswordSchema });

function showForm(c: HonoContext, purpose: LinkPurpose, email: string, error?: LanyardError): Response {
  const page = (
    <CardPage {...WORDING[purpose]}>
      <form method="post" class="stack">
        {error && <Notice tone="danger">{error.message}</Notice>}
        <TextField label="Email" autocomplete="username" value={email} readOnly />
        <NewPasswordField label="New password" name="password" autofocus />
        <Button type="submit" variant="primary" wide>
          Set password
        </Button>
      </form>
    </CardPage>
  );
  return showPage(c, WORDING[purpose].title, page, error);
}

export function setPasswordRoutes(services: Services): Hono {
  return new Hono().onError(showErrorsAsPage(services)).on(["GET", "POST"], "/set-password", async (c) => {
    const token = c.req.query("token") ?? "";
    const link = await requireUsableLink(services.db.read, token, services.now());
    if (c.req.method !== "POST") return showForm(c, link.purpose, link.user.email);
    refuseOtherOrigins(services, c);
    const ctx = createContext(services, c);
    let redeemed: Awaited<ReturnType<typeof redeemPasswordLink>>;
    try {
      limitLoginRate(ctx);
      redeemed = await redeemPasswordLink(ctx, token, parseInput(formSchema, await readForm(c)).password);
    } catch (error) {
      return showForm(c, link.purpose, link.user.email, asFormError(error));
    }
    if (!redeemed.session) return continueLogin(ctx, c, redeemed.user);
    setSessionCookie(services, c, redeemed.session.secret);
    return c.redirect("/console/staff-login", 303);
  });
}
