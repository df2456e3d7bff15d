import type { Payment } from "@/db/schema/payments";
import type { Standing, Status } from "@/lib/status/types";

/** As much of a payment as its status can be explained from. */
export type ExplainedPayment = Standing & Partial<Payment>;

/** How one way of paying differs from the others. Pure, so that pages can read it. */
export interface MethodRules {
  label: string;
  /** For a column, where the label is too long. */
  short?: string;
  /** What a status means, and whose move it is. */
  meaning(row: ExplainedPayment): string | undefined;
  /** The timeline's words for a status, after "Payment of R 40.00", where the usual ones would be wrong. */
  happened?: Partial<Record<Status, string>>;
  /** False where the provider has no call that reads a payment. */
  polled: boolean;
  /** `transfer` is paid from the float, at a chosen speed. `original` goes back the way that it came. */
  refunds: "transfer" | "original";
  whyNoRefund?(payment: Payment): string | null;
  /** Only a method that has this can void a payment that succeeded. A hold can always be voided. */
  whyNoVoid?(payment: Payment): string | null;
}
