import { z } from "zod";
import { validate } from "../http";
import { unguessable } from "../random";
import { clients } from "../stitch/books";
import { Refusal } from "../stitch/refusal";
import { accounts, fileDebits } from "./books";
import { advanceDebits } from "./debits";
import { type Ending, endDebits, naturalEnding } from "./outputs";
import { address } from "./server";

const debitsInput = z.object({
  action: z.enum(["collect", "fail", "unpaid", "dispute"]),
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
  endDebits(
    chosen,
    (debit): Ending =>
      action === "collect" ? naturalEnding(debit) : { status: ENDINGS[action], reason: reason ?? "INSUFFICIENT_FUNDS" },
  );
  return { data: chosen.map(({ reference, status }) => ({ reference, status })) };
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
