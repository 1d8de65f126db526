import { Hono, type Context as HonoContext } from "hono";
import { z } from "zod";
import type { LanyardError } from "../../shared/errors.ts";
import { emailSchema, nameSchema, newPasswordSchema } from "../../shared/schemas.ts";
import { Button } from "../../shared/ui/button.tsx";
import { CardPage } from "../../shared/ui/card-page.tsx";
import { TextField } from "../../shared/ui/field.tsx";
import { NewPasswordField } from "../../shared/ui/new-password-field.tsx";
import { Notice } from "../../shared/ui/notice.tsx";
import { createContext } from "../api/context.ts";
import { parseInput } from "../api/errors.ts";
import { refuseOtherOrigins, setSessionCookie } from "../auth/cookie.ts";
import { asFormError, readForm, showErrorsAsPage, showPage } from "../pages/respond.tsx";
import type { Services } from "../services.ts";
import { checkSetupToken, completeSetup } from "./first-admin.ts";

const adminSchema = z.object({ name: nameSchema, email: emailSchema, password: newPasswordSchema });

function showSetup(c: HonoContext, typed: { name?: string; email?: string }, error?: LanyardError): Response {
  const page = (
    <CardPage title="Set up Lanyard" description="Create the first admin. This link works once.">
      <form method="post" class="stack">
        {error && <Notice tone="danger">{error.message}</Notice>}
        <TextField label="Name" name="name" autocomplete="name" value={typed.name} required autofocus />
        <TextField label="Email" name="email" type="email" autocomplete="username" value={typed.email} required />
        <NewPasswordField label="Password" name="password" />
        <Button type="submit" variant="primary" wide>
          Create admin
        </Button>
      </form>
    </CardPage>
  );
  return showPage(c, "Set up", page, error);
}

export function setupPageRoutes(services: Services): Hono {
  return new Hono()
    .onError(showErrorsAsPage(services))
    .use("/setup", async (c, next) => {
      await checkSetupToken(services.db.read, c.req.query("token") ?? "", services.now());
      await next();
    })
    .get("/setup", (c) => showSetup(c, {}))
    .post("/setup", async (c) => {
      refuseOtherOrigins(services, c);
      const form = await readForm(c);
      try {
        const session = await completeSetup(
          createContext(services, c),
          c.req.query("token") ?? "",
          parseInput(adminSchema, form),
        );
        setSessionCookie(services, c, session.secret);
        return c.redirect("/console/", 303);
      } catch (error) {
        return showSetup(c, form, asFormError(error));
      }
    });
}
