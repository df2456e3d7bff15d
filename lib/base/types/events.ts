import type { Mode } from "./access";
import type { Metadata } from "./invoices";

/** An object as it was at a change. It is kept for good, so it says nothing of who a person is. */
export interface EventData {
  id: string;
  object: string;
  status: string | null;
  statusReason?: string | null;
  amount?: { quantity: string; currency: string };
  outstanding?: { quantity: string; currency: string };
  dueDate?: string;
  reference?: string;
  method?: string;
  kind?: string;
  customerId?: string | null;
  invoiceIds?: string[];
  paymentId?: string;
  mandateId?: string | null;
  subscriptionId?: string | null;
  planId?: string;
  subjectIds?: string[];
  linkRequestId?: string;
  metadata?: Metadata;
}

/** A webhook's body, and an item of the API's list. */
export interface PublicEvent {
  id: string;
  type: string;
  createdAt: string;
  mode: Mode;
  data: EventData & { version: number };
}
