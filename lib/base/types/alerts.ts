import type { Role } from "./access";
import type { AttentionKind } from "./attention";

export const TOPICS = ["paused", "connection", "webhooks", "other"] as const;

/** What people subscribe to. Every item of Needs attention belongs to one. */
export type Topic = (typeof TOPICS)[number];

/** Why an alert has no emails. */
export type Unsent = "no_smtp" | "nobody";

export const DELIVERY_STATES = ["queued", "retrying", "sent", "failed", "withdrawn"] as const;

export type DeliveryState = (typeof DELIVERY_STATES)[number];

export interface Rule {
  topic: Topic;
  roles: Role[];
  addresses: string[];
}

export const DEFAULT_ROLES: Role[] = ["owner", "admin", "finance"];
export const MAX_ADDRESSES = 10;

const OWN_TOPICS: Partial<Record<AttentionKind, Topic>> = {
  paused: "paused",
  connection: "connection",
  unreachable: "connection",
  silent: "webhooks",
};

export function topicOf(kind: AttentionKind): Topic {
  return OWN_TOPICS[kind] ?? "other";
}
