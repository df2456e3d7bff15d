import { z } from "zod";
import { FAILURE_REASONS, type Link, links, UNAVAILABLE_REASONS } from "../stitch/linkpay/links";
import { Refusal } from "../stitch/refusal";
import { command } from "./command";

const linkInput = z
  .strictObject({
    id: z.string(),
    clientId: z.string(),
    last4: z.string().length(4),
    failWith: z.enum(FAILURE_REASONS).nullable(),
    unavailable: z.enum(UNAVAILABLE_REASONS).nullable(),
    interaction: z.boolean(),
    reauthorize: z.boolean(),
    revoke: z.literal(true),
  })
  .partial();

export function linkLine({ id, clientId, account, holder, refreshes }: Link): object {
  return { id, clientId, bank: account.bankId, last4: account.accountNumber.slice(-4), holder, refreshes };
}

/** Changes how the bank treats the linked accounts that match: all of them, if there is no filter. */
export const linkCommand = command(linkInput, ({ id, clientId, last4, revoke, ...changes }) => {
  const matching = links
    .all()
    .filter((link) => (!id || link.id === id) && (!clientId || link.clientId === clientId))
    .filter((link) => link.account.accountNumber.endsWith(last4 ?? ""));
  if (matching.length === 0 && (id || clientId || last4)) throw new Refusal("NOT_FOUND", "No linked account matches.");
  for (const link of matching) links.update(link, { ...changes, revoked: revoke ?? link.revoked });
  return { data: matching.map(linkLine) };
});
