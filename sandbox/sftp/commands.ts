import { z } from "zod";
import { iso, now } from "../clock";
import { validate } from "../http";
import { unguessable } from "../random";
import { clients } from "../stitch/books";
import { Refusal } from "../stitch/refusal";
import { accounts, type FileDebit, fileDebits } from "./books";
import { advanceDebits } from "./debits";
import { type Ending, endDebits, naturalEnding, reportSettled } from "./outputs";
import { address } from "./server";

const debitsInput = z.object({
  action: z.enum(["collect", "fail", "unpaid", "dispute", "pay_out"]),
  /** A collection's, a contract's or a batch's. Without one, every debit that the action fits. */
  reference: z.coerce.string().nullish(),
  clientId: z.string().nullish(),
  reason: z.string().nullish(),
});

const ENDINGS = { fail: "failed", unpaid: "unpaid", dispute: "disputed" } as const;

function steerDebits({ action, reference, clientId, reason }: z.output<typeof debitsInput>): object {
  advanceDebits();
  const from = action === "collect" || action === "fail" ? "pending" : "success";
  const chosen = fileDebits
    .all()
    .filter((debit) => debit.status === from && debit.batch && (!clientId || debit.clientId === clientId))
    .filter((debit) => !reference || [debit.reference, debit.contractReference, debit.batch].includes(reference));
  if (reference && chosen.length === 0) throw new Refusal("CONFLICT", `No debit in ${from} has that reference.`);
  if (action === "pay_out") return payOut(chosen.filter((debit) => !debit.settlementId && !debit.paidOutAs));
  endDebits(
    chosen,
    (debit): Ending =>
      action === "collect" ? naturalEnding(debit) : { status: ENDINGS[action], reason: reason ?? "INSUFFICIENT_FUNDS" },
  );
  return { data: chosen.map(({ reference, status }) => ({ reference, status })) };
}

/** Stitch does not say whether debits are in the settlements that its API lists. These go by a transfer of their own. */
function payOut(debits: FileDebit[]): object {
  const transfers = new Set(fileDebits.all().flatMap(({ paidOutAs }) => paidOutAs ?? []));
  const paidOutAs = `COL-${iso(now()).slice(0, 10).replaceAll("-", "")}-${transfers.size + 1}`;
  for (const debit of debits) fileDebits.update(debit, { paidOutAs });
  reportSettled(debits, () => paidOutAs);
  return { data: debits.map(({ reference, status }) => ({ reference, status, settlementReference: paidOutAs })) };
}

const accountInput = z.object({ clientId: z.string(), publicKey: z.string().optional() });

function openAccount({ clientId, publicKey }: z.output<typeof accountInput>): object {
  if (!clients.get(clientId)) throw new Refusal("NOT_FOUND", "No client has that id.");
  const account = accounts.get(clientId) ?? { id: clientId, password: unguessable() };
  accounts.put({ ...account, ...(publicKey && { publicKey }) });
  return { ...address(), user: account.id, password: account.password };
}

/** Joins the control API's commands. */
export const SFTP_COMMANDS = {
  sftp: async (input: unknown): Promise<object> => openAccount(validate(accountInput, input)),
  debits: async (input: unknown): Promise<object> => steerDebits(validate(debitsInput, input)),
};
