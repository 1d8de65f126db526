import type { Context as HonoContext } from "hono";
import type { VNode } from "preact";
import type { LanyardError } from "../../shared/errors.ts";
import { LIMITS } from "../../shared/limits.ts";
import type { Page } from "../../shared/schemas.ts";
import { Button } from "../../shared/ui/button.tsx";
import { CardPage } from "../../shared/ui/card-page.tsx";
import { ChoiceList } from "../../shared/ui/choice-list.tsx";
import { EmptyState } from "../../shared/ui/empty-state.tsx";
import { CheckboxField, SelectField, TextAreaField, TextField } from "../../shared/ui/field.tsx";
import { Notice } from "../../shared/ui/notice.tsx";
import type { SessionCaller } from "../auth/caller.ts";
import { showPage } from "../pages/respond.tsx";
import type { Services } from "../services.ts";
import { readSettings } from "../settings/queries.ts";
import { type EnterableTenant, listEnterableTenants } from "../visits/enterable.ts";
import type { AuthorizationRequest } from "./authorization-request.ts";

const TENANTS_SHOWN = 50;
const SEARCH_OFFERED_FROM = 8;

type Typed = Record<string, string | undefined>;

/** Asks for the tenant, and a consultant for subject and reason. What was typed survives a search or a refusal. */
export async function showTenantPage(
  services: Services,
  c: HonoContext,
  request: AuthorizationRequest,
  session: SessionCaller,
  typed: Typed,
  error?: LanyardError,
): Promise<Response> {
  const search = typed.search?.slice(0, LIMITS.nameLength);
  const tenants = await listEnterableTenants(services, session, { name: search, limit: TENANTS_SHOWN });
  const { subjects } = await readSettings(services.db.read);
  const hasSearch = Boolean(search) || tenants.total >= SEARCH_OFFERED_FROM;
  const asksReason = tenants.items.some((tenant) => tenant.asConsultant) || Boolean(typed.reason);
  const footer = (
    <form
      method="post"
      action={`/logout?${new URLSearchParams({ next: `/oidc/authorize?${request.query}` })}`}
      class="row"
    >
      <span>{session.person.email}</span>
      <Button type="submit" variant="ghost" small>
        Log out
      </Button>
    </form>
  );
  const page = (
    <CardPage title="Choose a tenant" description={`To continue to ${request.app.name}.`} footer={footer}>
      <form method="post" action={`/oidc/enter?${request.query}`} class="stack">
        {error && <Notice tone="danger">{error.message}</Notice>}
        {hasSearch && (
          <div class="search-row">
            {/* The Enter key presses a form's first button, whichever field has the focus. */}
            <button type="submit" name="step" value="enter-key" formNoValidate hidden />
            <input type="hidden" name="searched" value={search ?? ""} />
            <TextField
              label="Find by name"
              hideLabel
              placeholder="Find by name"
              type="search"
              name="search"
              value={search}
              autofocus={typed.search === undefined}
            />
            <Button type="submit" name="step" value="search" formNoValidate>
              Search
            </Button>
          </div>
        )}
        <TenantChoice tenants={tenants} chosen={typed.tenantId} isSearch={Boolean(search)} />
        {asksReason && <ReasonFields subjects={subjects} typed={typed} />}
        {tenants.total > 0 && (
          <Button type="submit" variant="primary" wide>
            Enter
          </Button>
        )}
      </form>
    </CardPage>
  );
  return showPage(c, "Choose a tenant", page, error);
}

function TenantChoice(props: { tenants: Page<EnterableTenant>; chosen: string | undefined; isSearch: boolean }): VNode {
  const { items, total } = props.tenants;
  if (total === 0) {
    return props.isSearch ? (
      <EmptyState title="No tenant matches" icon="search">
        Try a shorter part of its name.
      </EmptyState>
    ) : (
      <EmptyState title="No tenants yet">You have no membership and no grant. An admin can give you access.</EmptyState>
    );
  }
  const choices = items.map((tenant) => ({
    value: tenant.id,
    label: tenant.name,
    detail:
      [tenant.readOnly && "Read-only", tenant.approvalRequired && "Needs approval"].filter(Boolean).join(", ") ||
      tenant.role,
  }));
  return (
    <>
      <ChoiceList legend="Tenant" name="tenantId" choices={choices} value={total === 1 ? items[0]?.id : props.chosen} />
      {total > items.length && (
        <p class="muted small">{`The first ${items.length} of ${total.toLocaleString("en")}. Search to find the others.`}</p>
      )}
    </>
  );
}

export function ReasonFields({ subjects, typed }: { subjects: string[]; typed: Typed }): VNode {
  return (
    <>
      <SelectField label="Subject" name="subject" value={typed.subject}>
        {subjects.map((subject) => (
          <option key={subject} value={subject}>
            {subject}
          </option>
        ))}
      </SelectField>
      <TextAreaField label="Reason" name="reason" hint="The customer can read this." value={typed.reason} />
      <CheckboxField
        label="Read-only"
        hint="Only look, change nothing."
        name="readOnly"
        checked={typed.readOnly === "on"}
      />
    </>
  );
}
