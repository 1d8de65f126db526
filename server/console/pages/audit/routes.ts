import type { Area } from "../../area.ts";
import { isAdminOrAuditor } from "../../session.ts";

export default {
  pages: [
    {
      path: "/audit",
      title: "Audit log",
      allow: isAdminOrAuditor,
      nav: { group: "Records", icon: "shield", order: 20 },
      load: async () => (await import("./audit-page.tsx")).AuditPage,
    },
  ],
  sections: [
    {
      on: "tenant",
      tab: "audit",
      title: "Audit log",
      order: 60,
      allow: isAdminOrAuditor,
      load: async () => (await import("./audit-page.tsx")).TenantEvents,
    },
    {
      on: "user",
      tab: "audit",
      title: "Audit log",
      order: 60,
      allow: isAdminOrAuditor,
      load: async () => (await import("./audit-page.tsx")).UserEvents,
    },
  ],
} satisfies Area;
