import type { Context } from "@/lib/access/context";
import { bankName } from "@/lib/banks";
import { listBatches } from "@/lib/batches/list";
import { BATCH_KIND_LABELS, BATCH_STATUS_LABELS } from "@/lib/batches/words";
import { KIND_LABELS } from "@/lib/overview/figures";
import { listFigureRows } from "@/lib/overview/rows";
import { methodLabel } from "@/lib/overview/words";
import { listPaymentFields, type PaymentRow } from "@/lib/payments/list";
import { listPayouts } from "@/lib/payouts/list";
import { listRefunds } from "@/lib/refunds/list";
import { reasonLabel } from "@/lib/refunds/rules";
import { listVaultCharges } from "@/lib/vault/list";
import { ACCOUNT, CUSTOMER, count, day, idAndTime, MOVEMENT, money, text, time } from "../columns";
import { listExport } from "../define";
import type { ExportColumn } from "../types";

const FUNDS = { pending: "On their way", unsettled: "Never arrived", received: "Arrived" };

const PAYMENT_FIELDS = [
  "amount",
  "currency",
  "status",
  "statusReason",
  "statusAt",
  "reference",
  "providerId",
  "method",
  "description",
  "customerName",
  "customerId",
  "refunded",
  "funds",
  "payerBank",
  "payerLast4",
  "dueOn",
  "settlementId",
] as const;

const PAYMENT: ExportColumn<Pick<PaymentRow, (typeof PAYMENT_FIELDS)[number] | "id" | "createdAt">>[] = [
  ...idAndTime("Created"),
  ...MOVEMENT,
  text("Method", (row) => methodLabel(row.method)),
  text("Description", (row) => row.description),
  ...CUSTOMER,
  money("Refunded", (row) => row.refunded),
  text("Funds", (row) => (row.status === "succeeded" && row.funds ? FUNDS[row.funds] : null)),
  text("Bank", (row) => row.payerBank && bankName(row.payerBank)),
  text("Account ends in", (row) => row.payerLast4),
  day("Due on", (row) => row.dueOn),
  text("Settlement id", (row) => row.settlementId),
];

export const MONEY_EXPORTS = {
  "/transactions": listExport(
    "Transactions",
    (ctx: Context, input: unknown) => listPaymentFields(ctx, input, PAYMENT_FIELDS),
    PAYMENT,
  ),
  "/transactions/vault/:id/charges": listExport(
    "Vault charges",
    (ctx: Context, input: Record<string, unknown>) => listVaultCharges(ctx, { ...input, destination: input.id }),
    PAYMENT,
  ),
  "/refunds": listExport("Refunds", listRefunds, [
    ...idAndTime("Created"),
    ...MOVEMENT,
    text("Reason", (row) => reasonLabel(row.reason)),
    text("Payment", (row) => row.paymentReference),
    text("Payment id", (row) => row.paymentId),
    text("Customer", (row) => row.customerName),
  ]),
  "/payouts": listExport("Payouts", listPayouts, [
    ...idAndTime("Created"),
    ...MOVEMENT,
    text("Beneficiary", (row) => row.name),
    ...ACCOUNT,
  ]),
  "/payouts/batches": listExport("Batches", listBatches, [
    ...idAndTime("Uploaded"),
    text("Name", (row) => row.name),
    text("Kind", (row) => BATCH_KIND_LABELS[row.kind]),
    text("Status", (row) => BATCH_STATUS_LABELS[row.status]),
    money("Amount", (row) => row.amount),
    count("Rows", (row) => row.count),
    count("Rows with errors", (row) => row.errorCount),
  ]),
  "/overview/rows": listExport("Overview rows", listFigureRows, [
    text("Id", (row) => row.subjectId),
    time("When", (row) => row.createdAt),
    money("Amount", (row) => row.amount),
    text("Currency", (row) => row.currency),
    text("Type", (row) => KIND_LABELS[row.kind]),
    text("Reference", (row) => row.reference),
    text("Method", (row) => methodLabel(row.method)),
    text("Reason", (row) => row.reason),
  ]),
};
