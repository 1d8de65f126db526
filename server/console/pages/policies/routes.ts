import type { Area } from "../../area.ts";
import { isAdminOrAuditor } from "../../session.ts";

export default {
  sections: [
    {
      on: "tenant",
      tab: "policy",
      title: "Policy",
      order: 22,
      allow: isAdminOrAuditor,
      load: async () => (await import("./tenant-policy.tsx")).TenantPolicy,
    },
  ],
} satisfies Area;
