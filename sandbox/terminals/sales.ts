import { DAY, now, SECOND } from "../clock";
import { type Sale, sales } from "./books";
import { announceSale, type ResponseCode } from "./webhooks";

/** Stitch's test amounts: the cents decide, and are the response code. */
const DECLINES: Record<string, string> = {
  "01": "Refer to card issuer",
  "05": "Do not honour",
  "12": "Invalid transaction",
  "14": "Invalid card number",
  "41": "Lost card",
  "43": "Stolen card",
  "51": "Insufficient funds",
  "54": "Expired card",
  "55": "Incorrect PIN",
  "57": "Transaction not permitted",
  "61": "Amount over the limit",
  "65": "Too many transactions",
  "91": "Issuer unavailable",
};

export const APPROVED: ResponseCode = { value: "00", description: "Approved" };
export const CHOICES = ["tap", "decline", "cancel"] as const;

/** Assumed. */
const WAITS_FOR_CARD = 180 * SECOND;
const HOLD = 30 * DAY;
const SOUTH_AFRICA = 7200 * SECOND;

export function declineCode(value: string): ResponseCode | undefined {
  const description = DECLINES[value];
  return description ? { value, description } : undefined;
}

export function report(sale: Sale, status: string, code?: ResponseCode, referenceId: string = sale.referenceId): void {
  announceSale(sales.update(sale, { status }), code, referenceId);
}

/** Assumed: that a batch closes at midnight in South Africa. */
export function nextCutover(): number {
  return (Math.floor((now() + SOUTH_AFRICA) / DAY) + 1) * DAY - SOUTH_AFRICA;
}

/** The customer's part. */
export function presentCard(sale: Sale, choice: (typeof CHOICES)[number]): void {
  const decline = declineCode(choice === "decline" ? "05" : String(sale.amount % 100).padStart(2, "0"));
  // Assumed: Stitch documents `failed` only for a request that did not reach the bank.
  if (choice === "cancel") report(sale, "failed");
  else if (decline) report(sale, "declined", decline);
  else {
    const held = sale.type === "pre_auth";
    const result = held ? "authorized" : "approved";
    sales.update(sale, { voidableUntil: held ? sale.created + HOLD : nextCutover() });
    report(sale, result, APPROVED);
    report(sale, `${result}_confirmed`, APPROVED);
  }
}

export function advanceSales(): void {
  for (const sale of sales.all()) {
    if (sale.status === "waiting" && now() > sale.created + WAITS_FOR_CARD) report(sale, "failed");
    if (sale.status === "authorized_confirmed" && now() > sale.created + HOLD) report(sale, "reversed");
  }
}

export function waitingOn(serialNumber: string): Sale | undefined {
  advanceSales();
  return sales.all().findLast((sale) => sale.serialNumber === serialNumber && sale.status === "waiting");
}
