import type { AccessRequest, RequestStatus } from "../../shared/approval.ts";
import type { Person } from "../../shared/schemas.ts";
import type { Topic, TopicRule } from "../../shared/topic.ts";
import type { Visit } from "../../shared/visit.ts";

export interface Connection {
  /** What was typed or preset. The server may name another address as its own. */
  askedUrl: string;
  url: string;
  /** Match patterns, such as `https://*.crm.example/*`. */
  hostOrigins: string[];
  /** Set by an administrator's policy. */
  managed: boolean;
}

export interface Account {
  user: Person;
  isConsultant: boolean;
  subjects: string[];
  minReasonLength: number;
  topicRules: TopicRule[];
}

/** What the worker last learned from the server and the browser. It holds no credential. */
export interface Status {
  account: Account | null;
  /** The live visit. */
  visit: Visit | null;
  /** Earlier visits and identities, newest first, which open tabs may still show. */
  pastVisits: Visit[];
  /** Those that wait or let the consultant in, and answers that were not dismissed. */
  requests: AccessRequest[];
  /** Why the last call got no answer. */
  outage: string | null;
  missingOrigins: string[];
}

/** What a page of the host app says of itself. */
export interface PageFacts {
  /** The identity that it was rendered for. */
  stamp: string | null;
  /** The page names none, and this is the identity that was live when it loaded. */
  isAssumed?: boolean | undefined;
  /** With none, the topic is the tenant. */
  topic?: Topic | undefined;
}

export interface Tenant {
  id: string;
  name: string;
  /** The name, folded for search. */
  key: string;
  asConsultant: boolean;
  approvalRequired: boolean;
  readOnly: boolean;
}

/** The tenants that the user may enter. With fewer `items` than `total`, it holds only those of the first screen. */
export interface TenantListing {
  items: Tenant[];
  total: number;
}

export interface Why {
  subject: string;
  reason: string;
}

export interface Draft extends Why {
  /** Null once the consultant has gone back to the list. The reason is kept for the next tenant. */
  tenant: Tenant | null;
  readOnly: boolean;
}

/** One user's habits. They outlast a session, and go with a logout or another user's login. */
export interface Personal {
  userId: string;
  pinnedIds: string[];
  recentIds: string[];
  recentReasons: (Why & { tenantId: string })[];
  draft: Draft | null;
  /** By id, with the status that the consultant was last told of. */
  followedRequests: Record<string, RequestStatus>;
}

export interface View extends Status {
  connection: Connection | null;
  personal: Personal | null;
}

export type LoggedInView = View & { account: Account; personal: Personal };

export function isLoggedIn(view: View): view is LoggedInView {
  return view.account !== null && view.personal !== null;
}
