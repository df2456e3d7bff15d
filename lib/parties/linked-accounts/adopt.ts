import { and, eq, ne } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { type LinkRequest, linkedAccounts } from "@/db/schema/linked-accounts";
import { describeAccount } from "@/lib/base/banks";
import { destroyGrant } from "@/lib/engine/refresh-tokens/destroy";
import { reassignGrant } from "@/lib/engine/refresh-tokens/reassign";
import { openAccount, sealAccount } from "@/lib/parties/beneficiaries/account";
import { newRow } from "@/lib/platform/access/owned";
import { raiseAttention, resolveAttention } from "@/lib/platform/attention/items";
import { CUSTOMER } from "@/lib/platform/events/record";
import { loadRow } from "@/lib/platform/rows";
import type { AuthorizedAccount } from "@/lib/providers/stitch/authorizations";
import { holderMatches } from "./holder";
import { recordOnAccount } from "./record";

/**
 * Keeps an account that a customer has just authorized, and returns its id. One that they had linked
 * before takes the new tokens, so that it keeps its history.
 */
export async function adoptAccount(
  tx: Transaction,
  link: LinkRequest & { grantId: string },
  seen: AuthorizedAccount,
): Promise<string> {
  const { connectionId, customerId, grantId } = link;
  // Also makes two links of one customer take turns.
  const customer = await loadRow(tx, customers, customerId, "customer", "no key update");
  const theirs = await tx
    .select()
    .from(linkedAccounts)
    .where(
      and(
        eq(linkedAccounts.customerId, customerId),
        eq(linkedAccounts.connectionId, connectionId),
        ne(linkedAccounts.status, "unlinked"),
      ),
    )
    .for("no key update");
  const earlier = theirs.find((row) => row.bank === seen.bank && openAccount(row).accountNumber === seen.accountNumber);

  const name = seen.holder?.name ?? earlier?.name ?? "";
  const trusted = holderMatches(customer.name, seen.holder) || (earlier?.status === "active" && earlier.name === name);
  const row = { ...(earlier ?? newRow("account", link)), connectionId, customerId };
  const values = {
    ...sealAccount(row.id, { ...seen, name }),
    grantId,
    product: seen.product,
    status: trusted ? "active" : "review",
    loginNeededAt: null,
  } as const;
  await tx
    .insert(linkedAccounts)
    .values({ ...row, ...values })
    .onConflictDoUpdate({ target: linkedAccounts.id, set: values });

  if (earlier) await destroyGrant(tx, earlier.grantId);
  await reassignGrant(tx, grantId, row.id);
  await resolveAttention(tx, row.id, trusted ? ["relink", "review"] : ["relink"]);
  await recordOnAccount(tx, row, CUSTOMER, {
    type: "link_succeeded",
    summary: `Account was linked${earlier ? " again" : ""}`,
    detail: trusted ? null : "It is held for review, since the holder could not be matched to the customer.",
    publicData: { linkRequestId: link.id, metadata: link.metadata ?? {} },
  });
  if (!trusted) {
    await raiseAttention(tx, row, {
      kind: "review",
      title: `A linked account is held for review (${describeAccount(values)})`,
      advice: `${name ? `The bank says that “${name}” holds it` : "The bank did not say who holds it"}, and the customer is “${customer.name}”. Approve it if it is theirs to use; otherwise unlink it.`,
    });
  }
  return row.id;
}
