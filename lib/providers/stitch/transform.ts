import { z } from "zod";
import { fromQuantity, toQuantity } from "@/lib/base/money/format";
import type {
  Funds,
  PaymentObservation,
  PayoutObservation,
  RefundObservation,
  Status,
} from "@/lib/base/types/movements";
import { pageUrl } from "../web-url";
import { unreadable } from "./errors";
import { toEnabledMethods, toPayer, walletName } from "./payers";
import { lastFour, text } from "./text";

// One reader for each kind of object, whether it came by GraphQL, REST or webhook. They differ in
// letter case, in a status being a word or an object, and in where its reason sits.

export const optionalText = text.nullish().transform((value) => value || null);
export const id = text.pipe(z.string().min(1).max(500));

/** PostgreSQL refuses the year 0, and the form in which JavaScript writes one after 9999. */
export const date = z.string().pipe(
  z.coerce
    .date<string>()
    .min(Date.UTC(1900, 0))
    .max(Date.UTC(9999, 11, 30)),
);
const optionalDate = date.nullish().catch(null);

export const money = z
  .object({ quantity: z.union([z.string(), z.number()]) })
  .transform(({ quantity }) => fromQuantity(quantity))
  .pipe(z.number());

export function toMoneyInput(cents: number): { quantity: string; currency: "ZAR" } {
  return { quantity: toQuantity(cents), currency: "ZAR" };
}

const STATUS_WORDS = new Map<string, Status>([
  ["pending", "pending"],
  ["paused", "paused"],
  ["submitted", "submitted"],
  ["completed", "succeeded"],
  ["manuallycompleted", "succeeded"],
  ["error", "failed"],
  ["failed", "failed"],
  ["cancelled", "cancelled"],
  ["expired", "expired"],
  ["reversed", "reversed"],
]);

const FUNDS = new Map<string, Funds>([
  ["paymentpending", "pending"],
  ["paymentreceived", "received"],
  ["paymentunsettled", "unsettled"],
]);

const statusObject = z.looseObject({
  url: pageUrl,
  __typename: z.string(),
  date: optionalDate,
  disbursementErrorDescription: optionalText,
  disbursementReversedDescription: optionalText,
  payer: z
    .object({
      __typename: optionalText,
      bankId: optionalText,
      accountNumber: optionalText,
      network: optionalText,
      last4: optionalText,
      walletType: optionalText,
      // A query's name for a wallet's `last4`.
      walletLast4: optionalText,
      amountReceived: money.nullish(),
    })
    .nullish(),
});

const status = z
  .preprocess((value) => (typeof value === "string" ? { __typename: value } : value), statusObject)
  .transform((state, ctx) => {
    const word = state.__typename
      .toLowerCase()
      .replace(/^(paymentinitiationrequest|paymentinitiation|refund|disbursement)/, "");
    const known = STATUS_WORDS.get(word);
    if (!known) {
      ctx.addIssue(`unknown status ${state.__typename}`);
      return z.NEVER;
    }
    const reason = Object.entries(state).find(([key, value]) => /reason$/i.test(key) && value)?.[1];
    return {
      standing: {
        status: known,
        statusReason: word === "manuallycompleted" ? "manually_completed" : (text.safeParse(reason).data ?? null),
        statusDetail: state.disbursementErrorDescription ?? state.disbursementReversedDescription,
        at: state.date ?? null,
      },
      payer: state.payer,
      url: state.url,
    };
  });

const paymentNode = z
  .preprocess(
    (node) => (node instanceof Object && "status" in node ? { state: node.status, ...node } : node),
    z.object({
      id,
      externalReference: optionalText,
      amount: money.nullish(),
      url: pageUrl,
      state: status,
      paymentConfirmation: z.object({ __typename: z.string() }).nullish(),
      paymentMethods: z.array(z.object({ __typename: text, enabled: z.boolean() })).catch([]),
    }),
  )
  .transform((node): PaymentObservation => {
    const { payer } = node.state;
    const last4 = payer?.last4 ?? payer?.walletLast4;
    return {
      kind: "payment",
      providerId: node.id,
      nonce: node.externalReference,
      amount: node.amount ?? null,
      ...node.state.standing,
      url: node.url ?? node.state.url ?? null,
      funds: FUNDS.get(node.paymentConfirmation?.__typename.toLowerCase() ?? "") ?? null,
      // Stitch gives a client with an intermediary account a confirmation for every completed payment.
      ...(node.paymentConfirmation === null && payer?.bankId && { straightToBank: true }),
      payerBank: payer?.bankId ?? null,
      payerLast4: lastFour(payer?.accountNumber),
      card: payer && last4 ? { network: payer.network, last4 } : undefined,
      wallet: payer?.walletType ? walletName(payer.walletType) : undefined,
      payer: payer ? toPayer(payer) : undefined,
      enabledMethods: toEnabledMethods(node.paymentMethods),
    };
  });

const transferNode = z
  .object({
    id,
    nonce: optionalText,
    amount: money.nullish(),
    status,
    statusReason: optionalText,
    description: optionalText,
  })
  .transform((node) => ({
    providerId: node.id,
    nonce: node.nonce,
    amount: node.amount ?? null,
    ...node.status.standing,
    statusReason: (node.status.standing.statusReason ?? node.statusReason)?.toLowerCase() ?? null,
    statusDetail: node.status.standing.statusDetail ?? node.description,
  }));

/** Reads a provider's value by a schema, or says that the answer was unreadable. */
export function read<Schema extends z.ZodType>(schema: Schema, value: unknown, what: string): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw unreadable(`${what} (${[issue?.path.join("."), issue?.message].filter(Boolean).join(": ")})`);
}

export function toPayment(node: unknown): PaymentObservation {
  return read(paymentNode, node, "payment");
}

/** A charge to a linked account. It reads as a payment request does, with `status` for `state`. */
export function toInitiation(node: unknown): PaymentObservation {
  const seen = toPayment(node);
  return { ...seen, statusReason: seen.statusReason?.toLowerCase() ?? null };
}

export function toRefund(node: unknown): RefundObservation {
  return { kind: "refund", ...read(transferNode, node, "refund") };
}

const restReason = z.object({ reason: text });

export function toPayout(node: unknown): PayoutObservation {
  const seen = read(transferNode, node, "payout");
  // The REST guide calls the field both `statusReason` and `reason`. A refund's `reason` is why it was asked for.
  const statusReason = seen.statusReason ?? (restReason.safeParse(node).data?.reason.toLowerCase() || null);
  return { kind: "payout", ...seen, statusReason };
}

const results = z.object({ edges: z.array(z.object({ node: z.object({}) })).nullable() });

/** The oldest of a search's results, or null. A list that did not come proves nothing, so it throws. */
export function oldestOf<Node>(list: { edges: { node: Node }[] | null } | null | undefined): Node | null {
  if (!list || !results.safeParse(list).success) throw unreadable("list");
  return list.edges?.at(-1)?.node ?? null;
}
