/** Every action that the log can hold, with the words that screens use for it. Names are public and never change. */
export const EVENT_LABELS = {
  "session.start": "Logged in",
  "session.refuse": "Login refused",
  "session.end": "Logged out",
  "extension.connect": "Extension logged in",
  "permission.refuse": "Operation refused",

  "visit.request": "Sign-in requested",
  "visit.approve": "Sign-in approved",
  "visit.start": "Signed in",
  "visit.refuse": "Sign-in refused",
  "visit.extend": "Visit extended",
  "visit.shorten": "Visit shortened",
  "visit.end": "Visit ended",

  "impersonation.start": "Started acting as a user",
  "impersonation.stop": "Stopped acting as a user",
  "impersonation.refuse": "Acting as a user refused",

  "policy.update": "Policy changed",
  "access-request.create": "Approval requested",
  "access-request.approve": "Request approved",
  "access-request.deny": "Request denied",
  "access-request.withdraw": "Request withdrawn",
  "access-request.lapse": "Request lapsed",
  "access-request.waive": "Request no longer needed",
  "access-request.revoke": "Approval revoked",

  "change.report": "Change made",

  "tenant.create": "Tenant created",
  "tenant.update": "Tenant changed",

  "user.create": "User created",
  "user.update": "User changed",

  "membership.set": "Member added or role changed",
  "membership.remove": "Member removed",

  "consultant.create": "Consultant created",
  "consultant.update": "Consultant changed",
  "consultant.remove": "Consultant removed",
  "grant.create": "Access granted",
  "grant.revoke": "Access revoked",

  "host-app.create": "Host app added",
  "host-app.update": "Host app changed",
  "host-app.remove": "Host app removed",

  "user.deactivate": "User deactivated",
  "user.reactivate": "User reactivated",
  "user.erase": "Person erased",
  "role.set": "Staff role changed",
  "password-link.create": "Password link made",
  "password.set": "Password set",
  "password.remove": "Password removed",
  "api-key.create": "API key created",
  "api-key.revoke": "API key revoked",

  "totp.enable": "Authenticator app set up",
  "totp.disable": "Authenticator app removed",
  "recovery-code.use": "Recovery code used",
  "recovery-code.replace": "Recovery codes replaced",
  "sso.update": "Single sign-on changed",
  "sso.remove": "Single sign-on removed",
  "sso.link": "Single sign-on identity linked",
  "sso.unlink": "Single sign-on identity unlinked",
  "staff-login.update": "Staff login rules changed",
  "admin.recover": "Admin recovered from the server",

  "document-provider.update": "Document provider set up or changed",
  "document-provider.remove": "Document provider removed",
  "document-connection.register": "Document provider connected",
  "document-connection.update": "Document connection changed",
  "document-connection.revoke": "Document connection revoked",
  "topic-rules.update": "Topic rules changed",
  "document.archive": "Document archived",
  "document.download": "Archived document downloaded",
  "document.remove": "Archived document removed",

  "import.start": "Import started",
  "import.finish": "Import finished",
  "login.import": "Earlier sign-in imported",

  "audit.export": "Log exported",
  "logins.export": "Login log exported",

  "webhook.create": "Webhook added",
  "webhook.update": "Webhook changed",
  "webhook.remove": "Webhook removed",
  "webhook.stall": "Webhook stalled",
  "mail.update": "Mail settings changed",

  "key.rotate": "Signing keys rotated",
  "master-key.rotate": "Master key rotated",
  "backup.restore": "Backup restored",
  "settings.update": "Settings changed",
} as const;

export type EventAction = keyof typeof EVENT_LABELS;
export type Outcome = "success" | "refused";

export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json | undefined };
export type EventDetails = { readonly [key: string]: Json | undefined };
