import type { Area } from "../../area.ts";
import { isAdmin, isAdminOrAuditor } from "../../session.ts";

export default {
  pages: [
    {
      path: "/users",
      title: "Users",
      allow: isAdminOrAuditor,
      nav: { group: "Access", icon: "user", order: 30 },
      load: async () => (await import("./users-page.tsx")).UsersPage,
    },
    {
      path: "/users/:id",
      title: "User",
      allow: isAdminOrAuditor,
      load: async () => (await import("./user-page.tsx")).UserPage,
    },
  ],
  sections: [
    {
      on: "user",
      tab: "login",
      title: "Login",
      order: 10,
      allow: isAdminOrAuditor,
      load: async () => (await import("./user-login.tsx")).UserLogin,
    },
    {
      on: "user",
      tab: "memberships",
      title: "Memberships",
      order: 20,
      allow: isAdminOrAuditor,
      load: async () => (await import("./user-memberships.tsx")).UserMemberships,
    },
    {
      on: "user",
      tab: "erase",
      title: "Erase",
      order: 99,
      allow: isAdmin,
      load: async () => (await import("./erase-tab.tsx")).EraseTab,
    },
  ],
} satisfies Area;
