import type { VNode } from "preact";
import { Badge } from "../../../../shared/ui/badge.tsx";
import { api, errorCodeOf } from "../../api.ts";
import type { DetailProps } from "../../area.ts";
import { DetailPage } from "../../blocks/detail-page.tsx";
import { Loaded } from "../../blocks/loaded.tsx";
import { useQuery } from "../../blocks/use-query.ts";
import { userHref } from "../../links.ts";
import { isAdmin, useMe } from "../../session.ts";
import { type Consultant, ConsultantActions } from "./consultant-actions.tsx";
import { AllTenantsBadge } from "./terms.tsx";

function ConsultantDetails({ consultant }: { consultant: Consultant }): VNode {
  const me = useMe();
  const badges = (
    <>
      {consultant.allTenants && <AllTenantsBadge />}
      {consultant.deactivated && <Badge tone="warning">Deactivated</Badge>}
    </>
  );
  const facts = {
    User: <a href={userHref(consultant.id)}>{consultant.email}</a>,
    Tenants: consultant.tenantCount.toLocaleString(),
    "Acting as a user": consultant.mayImpersonate ? "Allowed" : "Not allowed",
    "Emergency entry": consultant.mayEnterInEmergency ? "Allowed" : "Not allowed",
  };
  return (
    <DetailPage on="consultant" about={consultant} badges={badges} facts={facts}>
      {isAdmin(me) && <ConsultantActions consultant={consultant} />}
    </DetailPage>
  );
}

function hadGrants(id: string): Promise<boolean> {
  return api.consultants.grants.query({ id, limit: 1 }).then(
    ({ total }) => total > 0,
    (error) => (errorCodeOf(error) === "not_found" ? false : Promise.reject(error)),
  );
}

/** The logs also lead here for someone who is no consultant today, because they were removed, or their sign-ins imported. */
function FormerConsultant({ id }: DetailProps): VNode {
  const query = useQuery(() => Promise.all([api.users.get.query({ id }), hadGrants(id)]), [id]);
  return (
    <Loaded query={query} notFound="Consultant not found">
      {([user, hasHistory]) => (
        <DetailPage
          on="consultant"
          about={user}
          badges={<Badge>Not a consultant</Badge>}
          facts={{ User: <a href={userHref(id)}>{user.email}</a> }}
          only={["log", "visits", "requests", ...(hasHistory ? ["grants"] : [])]}
        />
      )}
    </Loaded>
  );
}

export function ConsultantPage({ id }: DetailProps): VNode {
  const query = useQuery(() => api.consultants.get.query({ id }), [id]);
  if (errorCodeOf(query.error) === "not_found") return <FormerConsultant id={id} />;
  return <Loaded query={query}>{(consultant) => <ConsultantDetails consultant={consultant} />}</Loaded>;
}
