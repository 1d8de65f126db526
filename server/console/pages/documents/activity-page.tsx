import type { VNode } from "preact";
import { PageHeader } from "../../blocks/page-header.tsx";
import { Tabs } from "../../blocks/tabs.tsx";
import { ActivityLog } from "./activity-log.tsx";
import { Usage } from "./usage.tsx";

export function ActivityPage(): VNode {
  return (
    <>
      <PageHeader
        title="Document activity"
        description="What was done, what failed and how long it took. Kept for 90 days, with no document's name."
      />
      <Tabs
        tabs={[
          { tab: "use", title: "Use", content: <Usage /> },
          { tab: "activity", title: "Activity log", content: <ActivityLog which="activity" /> },
          { tab: "errors", title: "Error log", content: <ActivityLog which="errors" /> },
        ]}
      />
    </>
  );
}
