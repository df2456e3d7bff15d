import { eq, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Transaction } from "@/db/client";
import { cards } from "@/db/schema/cards";
import { type Customer, mergedCustomers } from "@/db/schema/customers";
import { creditNotes, invoices, tenders } from "@/db/schema/invoices";
import { linkedAccounts, linkRequests } from "@/db/schema/linked-accounts";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { debitOrders, softyClients } from "@/db/schema/softycomp";
import { subscriptions, usageReports } from "@/db/schema/subscriptions";
import { unseal } from "@/lib/base/crypto/seal";
import { kindOf } from "@/lib/base/ids";
import { openPayer } from "@/lib/billing/mandates/payer";
import { openClientFields } from "@/lib/billing/softycomp/clients/load";
import { openCardToken } from "@/lib/movements/rails/cards/token";
import { openAccount } from "@/lib/parties/beneficiaries/account";
import { hasLink, linkTokenOf } from "@/lib/platform/customer-links/token";
import { idsIn, type Recognizer, recognize, type Traits } from "@/lib/platform/erasures/text";
import { linesOf } from "./bank-lines";
import { formerDetailsOf } from "./former";

/** A customer, with all that is needed to find them in other tables. */
export interface Person extends Recognizer {
  customer: Customer;
  traits: Traits;
  /** The customer, any that were merged into them, and every record of theirs that has a timeline. */
  records: { id: string; providerId?: string | null }[];
  /** The tokens that open their links and charge their cards. */
  secrets: string[];
  /** The condition that a column holds the id of one of their records. */
  owns(column: PgColumn): SQL;
  /** Whether a text identifies them or one of their records. */
  isIn(text: string): boolean;
}

/** With `lock`, nothing changes their records or adds to them until the transaction ends. */
export async function findPerson(tx: Transaction, customer: Customer, { lock = false } = {}): Promise<Person> {
  async function rows<Table extends PgTable>(table: Table, where: SQL): Promise<Table["$inferSelect"][]> {
    const query = tx
      .select()
      .from(table as PgTable)
      .where(where);
    return lock ? query.for("update") : query;
  }
  const theirs = <Table extends PgTable & { customerId: PgColumn }>(table: Table) =>
    rows(table, eq(table.customerId, customer.id));

  const held = {
    links: await theirs(linkRequests),
    accounts: await theirs(linkedAccounts),
    mandates: await theirs(mandates),
    subscriptions: await theirs(subscriptions),
    cards: await theirs(cards),
    orders: await theirs(debitOrders),
    payments: await theirs(payments),
    invoices: await theirs(invoices),
  };
  const onAccount = await theirs(tenders);
  const paidOut = [
    ...(await rows(payouts, isOneOf(payouts.accountId, held.accounts))),
    ...(await rows(payouts, sql`${isOneOf(payouts.creditOf, onAccount)} and ${payouts.accountId} is null`)),
  ];
  const refunded = await rows(refunds, isOneOf(refunds.paymentId, held.payments));
  const credited = await rows(creditNotes, isOneOf(creditNotes.invoiceId, held.invoices));
  // A deposit or a bank line is theirs once it is on their account.
  const tendered = onAccount.filter(({ id }) => kindOf(id) !== "payment");
  const usage = await rows(usageReports, isOneOf(usageReports.subscriptionId, held.subscriptions));
  const merged = await theirs(mergedCustomers);

  const selves = [customer, ...(await formerDetailsOf(tx, customer, merged))];
  const accounts = [...held.accounts, ...paidOut].map(openAccount);
  const payers = held.mandates.filter((row) => row.sealedPayer).map(openPayer);
  const clients = (await rows(softyClients, eq(softyClients.id, customer.id))).map(openClientFields);
  const cardTokens = held.cards.map(openCardToken);
  const linked = [
    ...held.links,
    ...held.mandates,
    ...held.subscriptions,
    ...held.cards,
    ...held.payments,
    ...held.invoices,
  ];
  const traits: Traits = {
    names: given(
      [...selves, ...accounts, ...payers].map(({ name }) => name),
      clients.map(({ surname }) => surname),
      held.orders.map(({ terms }) => terms.accountName),
    ),
    phones: given(
      [...selves, ...payers].map(({ phone }) => phone),
      clients.map(({ cellphone }) => cellphone),
    ),
    codes: given(
      [customer, ...merged].flatMap(({ externalId, reference }) => [externalId, reference]),
      [customer.vatNumber],
      [...selves, ...payers, ...clients].map(({ email }) => email),
      [...accounts, ...payers].map(({ accountNumber }) => accountNumber),
      payers.map(({ document }) => document?.number),
      clients.map(({ identity }) => identity),
      held.orders.map(({ id, sealedAccountNumber: sealed }) => sealed && unseal([id, "accountNumber"], sealed)),
      cardTokens,
    ),
  };

  const recognizer = recognize(traits);
  const lines = await linesOf(tx, customer, recognizer, [...held.payments, ...refunded, ...paidOut]);
  const banked = [...new Map([...lines, ...tendered].map((row) => [row.id, row])).values()];
  const records = [customer, merged, ...Object.values(held), paidOut, refunded, credited, usage, banked]
    .flat()
    .map((row) => ({ id: row.id, providerId: "providerId" in row ? row.providerId : null }));
  const ids = new Set(records.flatMap(({ id, providerId }) => [id, providerId]));
  return {
    ...recognizer,
    customer,
    traits,
    records,
    secrets: given(cardTokens, linked.filter(hasLink).map(linkTokenOf)),
    owns: (column) => isOneOf(column, records),
    isIn: (text) => recognizer.identifies(text) || idsIn(text).some((id) => ids.has(id)),
  };
}

/** One parameter, however many rows there are. */
export function isOneOf(column: PgColumn, rows: { id: string }[]): SQL {
  return sql`${column} = any(${`{${rows.map(({ id }) => id)}}`}::text[])`;
}

function given(...lists: (string | null | undefined)[][]): string[] {
  return lists.flat().flatMap((value) => value || []);
}
