import { collection } from "../../journal";

export interface Trial {
  type: "free" | "discounted";
  /** The amount off each collection. */
  value?: number;
  period: "days" | "weeks" | "months";
  periodValue: number;
}

export interface Plan {
  id: string;
  clientId: string;
  nonce: string;
  planReference: string;
  planName: string;
  /** On a usage plan, the price of a unit. */
  amount: number;
  billingModel: "fixed" | "usage";
  frequency: "daily" | "weekly" | "monthly" | "yearly";
  trial?: Trial;
}

/** What Stitch calls a subscription collection. */
export interface Subscription {
  id: string;
  clientId: string;
  nonce: string;
  contractReference: string;
  /** A copy, since a plan never changes. */
  plan: Plan;
  payer: Record<"payerId" | "fullName" | "mobileNumber" | "email", string>;
  collectionDay?: number;
  trial?: Trial;
  expireAt: number;
  /** `expireAt` was written by the real clock; this is the same moment on ours. */
  deadline: number;
  status: "pending" | "active" | "cancelled" | "expired";
  since: number;
  created: number;
  trialEnds?: number;
  /** Set while it is active. */
  nextCollection?: number;
  totalUnits: number;
  unbilledUnits: number;
}

export const plans = collection<Plan>("plans");
export const subscriptions = collection<Subscription>("subscriptions");
