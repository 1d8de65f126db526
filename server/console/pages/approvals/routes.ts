import type { Area, PageRoute } from "../../area.ts";
import { type Audience, isAdminOrAuditor, isTenantAdmin } from "../../session.ts";

const oversees: Audience = (me) => isAdminOrAuditor(me) || isTenantAdmin(me);

const requests: PageRoute = {
  path: "/requests",
  title: "Access requests",
  allow: oversees,
  load: async () => (await import("./requests-page.tsx")).RequestsPage,
};

export default {
  pages: [
    requests,
    // The same page, under the heading that suits the viewer.
    { ...requests, allow: isAdminOrAuditor, nav: { group: "Access", icon: "inbox", order: 40 } },
    {
      ...requests,
      allow: (me) => isTenantAdmin(me) && !isAdminOrAuditor(me),
      nav: { group: "Your tenant", icon: "inbox", order: 20 },
    },
    {
      path: "/requests/:id",
      title: "Access request",
      allow: oversees,
      load: async () => (await import("./request-page.tsx")).RequestPage,
    },
  ],
  sections: [
    {
      on: "tenant",
      tab: "requests",
      title: "Requests",
      order: 23,
      allow: isAdminOrAuditor,
      load: async () => (await import("./requests-page.tsx")).TenantRequests,
    },
    {
      on: "consultant",
      tab: "requests",
      title: "Requests",
      order: 23,
      allow: isAdminOrAuditor,
      load: async () => (await import("./requests-page.tsx")).ConsultantRequests,
    },
  ],
} satisfies Area;
