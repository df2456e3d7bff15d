import { z } from "zod";
import { addDays } from "@/lib/base/days";
import { invalidField } from "@/lib/base/errors";
import { amount, idempotencyKey, line, metadata, optional } from "@/lib/base/input/fields";
import { type DebitTerms, FREQUENCY_IDS, MAX_MANDATE_BYTES } from "@/lib/base/types/softycomp";
import { softyClientInput } from "@/lib/billing/softycomp/clients/input";
import { connectionId } from "@/lib/engine/connections/input";
import { bankAccountFields } from "@/lib/parties/beneficiaries/account";

const typeId = (message: string) => z.coerce.number(message).int(message).min(1, message).max(999_999_999, message);
const day = z.iso.date("Enter a date such as 2026-03-31.");

const common = z.object({
  idempotencyKey,
  customerId: z.string("Choose a customer.").min(1, "Choose a customer."),
  connectionId: optional(connectionId),
  /** For a customer who is no client yet. */
  client: softyClientInput.optional(),
  reference: line("a reference", 30),
  amount,
  frequency: z.enum(["once", "monthly", "yearly"], "Choose how often."),
  start: day,
  expiry: optional(day),
  productId: typeId("Enter a product's number, from 1.").default(1),
  methodTypeId: typeId("Enter one of Softy Comp's method numbers.").default(4),
  metadata: optional(metadata),
});

export const debitOrderInput = z.discriminatedUnion(
  "origin",
  [
    common.extend({ origin: z.literal("link") }),
    common.extend({
      origin: z.literal("file"),
      accountName: line("the account holder's name", 70),
      accountNumber: bankAccountFields.shape.accountNumber,
      accountTypeId: typeId("Enter one of Softy Comp's account type numbers.").default(1),
      branchCode: z
        .string("Enter a branch code.")
        .trim()
        .regex(/^(?!0+$)\d{6}$/, "A branch code has 6 digits."),
      file: z.instanceof(Blob, { error: "Choose the signed mandate." }),
    }),
  ],
  "Choose how the customer signs.",
);

export type DebitOrderInput = z.output<typeof debitOrderInput>;

export function debitTermsOf(input: DebitOrderInput, today: string): DebitTerms {
  const { frequency, start } = input;
  const once = frequency === "once";
  const expiry = once ? null : (input.expiry ?? null);
  if (start <= today) throw invalidField("start", "Choose tomorrow or later.");
  if (start > addDays(today, 3660)) throw invalidField("start", "Choose a date within ten years.");
  if (expiry && expiry <= start) throw invalidField("expiry", "Choose a date after the first collection.");
  if (once && input.origin === "link")
    throw invalidField("frequency", "A signing link is for a monthly or yearly debit order.");
  const account = input.origin === "file" ? input : null;
  return {
    amount: input.amount,
    methodTypeId: input.methodTypeId,
    frequencyTypeId: FREQUENCY_IDS[frequency],
    start,
    days: once ? [start] : [],
    debitDay: once ? null : Number(start.slice(8)),
    debitMonth: frequency === "yearly" ? Number(start.slice(5, 7)) : null,
    expiry,
    total: null,
    productId: input.productId,
    accountTypeId: account?.accountTypeId ?? null,
    branchCode: account?.branchCode ?? null,
    accountName: account?.accountName ?? null,
  };
}

const SIGNATURES = { pdf: "255044462d", png: "89504e470d0a1a0a", jpg: "ffd8ff" };

/** A file's type is what its first bytes say, whatever it is called. */
export async function readMandateFile(file: Blob): Promise<{ extension: string; bytes: Buffer }> {
  if (file.size === 0) throw invalidField("file", "This file is empty. Choose the signed mandate.");
  if (file.size > MAX_MANDATE_BYTES) {
    throw invalidField(
      "file",
      `This file is over ${MAX_MANDATE_BYTES / 1024 / 1024} MB. Scan it at a lower resolution.`,
    );
  }
  const bytes = Buffer.from(await file.arrayBuffer());
  const [extension] =
    Object.entries(SIGNATURES).find(([, start]) => bytes.toString("hex", 0, 8).startsWith(start)) ?? [];
  if (!extension) throw invalidField("file", "This is not a PDF, PNG or JPEG file, whatever its name says.");
  return { extension, bytes };
}
