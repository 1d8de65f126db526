import * as z from "zod/mini";
import { DOCUMENT_COMMANDS } from "../documents/command-list.ts";
import { ignoreFailure } from "../messages.ts";
import { readTenants, readView } from "../state/read.ts";
import { callServer } from "./api.ts";
import { command, PANELS } from "./command.ts";
import { applyPolicy, connect } from "./connection.ts";
import { startActing, stopActing } from "./impersonation.ts";
import { logIn } from "./login.ts";
import { logOut } from "./logout.ts";
import { catchUp, describePage, reportPage, setSidebar } from "./pages.ts";
import { saveDraft, setPinned } from "./personal.ts";
import { checkVisit, refreshAll } from "./refresh.ts";
import { dismissRequest, requestApproval, withdrawRequest } from "./requests.ts";
import { retryResume } from "./resume-login.ts";
import { enter, extend, leave } from "./visits.ts";

const ITEMS_LISTED = 100;

const nothing = z.undefined();
const ofVisit = { visitId: z.string() };
const why = { subject: z.string(), reason: z.string() };
const tenant = z.object({
  id: z.string(),
  name: z.string(),
  key: z.string(),
  asConsultant: z.boolean(),
  approvalRequired: z.boolean(),
  readOnly: z.boolean(),
});

/** Everything that the worker does on request. No command gives out the session, or calls an address it is given. */
export const COMMANDS = {
  connect: command(["options"], z.object({ url: z.string() }), ({ url }) => connect(url)),
  applyPolicy: command(["options"], nothing, applyPolicy),
  logIn: command(["options", ...PANELS], nothing, logIn),
  logOut: command(["options", "popup"], nothing, logOut),
  refresh: command(["options", ...PANELS], nothing, () => refreshAll().then(retryResume)),

  reportPage: command(
    ["page"],
    z.object({
      stamp: z.nullable(z.string()),
      topic: z.optional(z.unknown()),
      assumed: z.nullable(z.string()),
      isNew: z.boolean(),
      check: z.boolean(),
    }),
    reportPage,
  ),
  setSidebar: command(["page", "sidebar"], z.object({ open: z.boolean() }), setSidebar),
  catchUp: command(["sidebar"], nothing, (_, sender) => catchUp(sender)),
  page: command(PANELS, nothing, (_, sender) => describePage(sender)),
  // In Firefox, a frame in a web page cannot reach the extension's stores.
  view: command(["sidebar"], nothing, readView),
  tenants: command(["sidebar"], nothing, readTenants),

  pin: command(PANELS, z.object({ tenantId: z.string(), pinned: z.boolean() }), setPinned),
  saveDraft: command(PANELS, z.object({ ...why, tenant: z.nullable(tenant), readOnly: z.boolean() }), saveDraft),

  enter: command(
    PANELS,
    z.object({
      tenantId: z.string(),
      why: z.optional(z.object(why)),
      readOnly: z.optional(z.boolean()),
      emergency: z.optional(z.boolean()),
    }),
    enter,
  ),
  leave: command(PANELS, z.object(ofVisit), leave),
  extend: command(PANELS, z.object({ ...ofVisit, reason: z.string() }), extend),
  abilities: command(PANELS, z.object(ofVisit), (input) => callServer((api) => api.visits.abilities.query(input))),
  changes: command(PANELS, z.object(ofVisit), (input) => {
    // The open sidebar asks every few seconds, and so also learns early that the visit was ended.
    checkVisit().catch(ignoreFailure);
    return callServer((api) => api.changes.ofVisit.query({ ...input, limit: ITEMS_LISTED }));
  }),

  requestOptions: command(PANELS, z.object({ tenantId: z.string() }), (input) =>
    callServer((api) => api.accessRequests.options.query(input)),
  ),
  requestApproval: command(
    PANELS,
    z.object({ ...why, tenantId: z.string(), minutes: z.number(), readOnly: z.boolean() }),
    requestApproval,
  ),
  withdrawRequest: command(PANELS, z.object({ id: z.string() }), withdrawRequest),
  dismissRequest: command(PANELS, z.object({ id: z.string() }), dismissRequest),

  members: command(PANELS, z.object({ ...ofVisit, name: z.string() }), (input) =>
    callServer((api) => api.impersonation.members.query({ ...input, limit: ITEMS_LISTED })),
  ),
  startActing: command(PANELS, z.object({ ...ofVisit, userId: z.string(), reason: z.string() }), startActing),
  stopActing: command(PANELS, z.object(ofVisit), stopActing),

  ...DOCUMENT_COMMANDS,
};

export type Commands = typeof COMMANDS;
