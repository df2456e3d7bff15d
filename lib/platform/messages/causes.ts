import { type SQL, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { DAY, fromNow, SECOND } from "@/lib/base/clock";
import type { Actor, Owner } from "@/lib/base/types/access";
import type { MessageKind } from "@/lib/base/types/messages";
import { REQUEST_METHODS } from "@/lib/base/types/movements";
import { queueMessages } from "./queue";

/** Invoices that a program makes one after another have this long to become one message. */
export const GATHER = 5 * SECOND;

/** The cause of the notice that a mandate or subscription has begun. */
export const FIRST = "first";

interface Cause {
  kind: MessageKind;
  table: string;
  party?: string;
  /** True of the subject's row, `s`, if it calls for the message. */
  when?: SQL | (() => SQL);
  /** Left out where every such event is news. */
  once?: string;
  /** The merchant has just made it. One that the customer made is in front of them. */
  made?: true;
}

/** True of a payment, by its name in the query, that the customer makes on its link. */
export function isLink(payment: string): SQL {
  const row = sql.identifier(payment);
  return sql`(${row}.method in ${[...REQUEST_METHODS]} or ${row}.method = 'card_direct' and ${row}.expires_at is not null)`;
}

const DEBIT = sql`(s.mandate_id is not null or s.subscription_id is not null)`;
const NEW_TERMS: Cause[] = [{ kind: "debit_notice", table: "mandates" }];

/** A collection for another amount than the customer was told, or was last asked for. */
const UNUSUAL = sql`s.mandate_id is not null
  and not exists (select from mandates m where m.id = s.mandate_id
    and s.amount::text in (m.terms->>'amount', m.terms->'first'->>'amount'))
  and s.amount is distinct from (select p.amount from payments p
    where p.mandate_id = s.mandate_id and p.id <> s.id and p.status <> 'cancelled' order by p.created_at desc limit 1)`;

/** A deposit or a bank line that is still news. An older one comes of catching up on the books. */
function isFreshEft(): SQL {
  const fresh = sql`id = s.id and created_at > ${fromNow(-7 * DAY).toISOString()}::timestamptz`;
  return sql`exists (select from deposits where ${fresh} union all select from bank_lines where ${fresh})`;
}

/** The messages that each audit event causes. A customer with a return address is on the merchant's site already. */
const CAUSES: Record<string, Cause[]> = {
  "invoice.created": [{ kind: "invoice", table: "invoices", when: sql`s.origin in ('form', 'api')`, made: true }],
  "payment.created": [
    { kind: "link", table: "payments", when: sql`${isLink("s")} and s.return_url is null`, made: true },
    { kind: "debit_notice", table: "payments", when: UNUSUAL },
  ],
  "payment.succeeded": [{ kind: "receipt", table: "payments", once: "succeeded" }],
  "allocation.made": [{ kind: "receipt", table: "tenders", when: isFreshEft, once: "received" }],
  "payment.failed": [{ kind: "failed_debit", table: "payments", when: DEBIT, once: "failed" }],
  "payment.reversed": [{ kind: "failed_debit", table: "payments", when: DEBIT, once: "reversed" }],
  "mandate.created": [{ kind: "mandate", table: "mandates", when: sql`s.return_url is null`, made: true }],
  "mandate.active": [{ kind: "debit_notice", table: "mandates", once: FIRST }],
  "mandate.adjusted": NEW_TERMS,
  "mandate.amendment_succeeded": NEW_TERMS,
  "mandate.terms_accepted": NEW_TERMS,
  "mandate.terms_restored": NEW_TERMS,
  "subscription.active": [{ kind: "debit_notice", table: "subscriptions", once: FIRST }],
  "payout.succeeded": [
    {
      kind: "remittance",
      table: "payouts",
      party: "beneficiary_id",
      when: sql`exists (select from beneficiaries b where b.id = s.beneficiary_id and b.email is not null)`,
      once: "succeeded",
    },
  ],
};

/** Queues what an audit event causes, if its kind goes by itself. History causes nothing. */
export async function queueCaused(
  tx: Executor,
  by: Owner & { actor: Actor },
  event: { id: string; type: string; subjectId: string; createdAt?: Date },
): Promise<void> {
  if (event.createdAt || by.actor.id.endsWith(":import")) return;
  const causes = (CAUSES[event.type] ?? []).filter(({ made }) => !made || by.actor.id !== "customer");
  await Promise.all(
    causes.map(({ kind, table, party = "customer_id", when = sql`true`, once, made }) => {
      const subjects = sql`
        select s.id, s.${sql.identifier(party)} from ${sql.identifier(table)} s
        join message_settings k on (k.organization_id, k.mode) = (s.organization_id, s.mode)
        where s.id = ${event.subjectId} and s.${sql.identifier(party)} is not null
          and ${kind} = any(k.enabled) and ${kind} <> all(k.manual) and ${typeof when === "function" ? when() : when}`;
      // A day's collections come by the thousand, and so may a statement's lines.
      const bulk = table === "tenders" || sql`exists (select from payments p where p.id = subject_id and p.scheduled)`;
      return queueMessages(tx, by, { kind, subjects, cause: once ?? event.id, bulk, delay: made ? GATHER : 0 });
    }),
  );
}
