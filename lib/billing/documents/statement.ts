import { and, eq, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import type { Customer } from "@/db/schema/customers";
import { creditNotes, invoices, tenders } from "@/db/schema/invoices";
import { postings } from "@/db/schema/ledger";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { dayWithYear } from "@/lib/base/days";
import { invalidField } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import { formatMoney } from "@/lib/base/money/format";
import { formatLongDay } from "@/lib/base/schedules/describe";
import type { PostingKind } from "@/lib/base/types/ledger";
import type { Span } from "@/lib/base/types/totals";
import { AGES, dueDatesOf } from "@/lib/billing/invoices/rules";
import { standingsOf } from "@/lib/parties/debts/load";
import { listFilters } from "@/lib/platform/lists/filters";
import { creditNoteNumber } from "./invoice";
import { eftNotes, type Issuer, loadIssuer, type Paper, partiesOf, underWayNotes } from "./paper";
import { type PdfFile, print } from "./print";
import { usualStart } from "./rules";

const MAX_LINES = 2000;

/** In the customer's words. Any other kind is money from them. */
const LABELS: Partial<Record<PostingKind, string>> = {
  invoice: "Invoice",
  paid_before: "Paid earlier on invoice",
  credit_note: "Credit note",
  void: "Cancellation of invoice",
  write_off: "Write-off of invoice",
  payment_reversal: "Payment reversed",
  funds_missing: "Payment did not arrive",
  refund: "Refund",
  refund_reversal: "Refund returned to us",
  payout: "Refund",
  payout_reversal: "Refund returned to us",
};

export interface StatementLine {
  day: string;
  /** An invoice, credit note, payment, refund, payout, deposit or bank line. */
  sourceId: string;
  description: string;
  /** What it adds to what is owed. */
  amount: number;
  balance: number;
}

/** A balance is what the customer owes, and is negative while they are in credit. */
export interface Statement extends Span {
  opening: number;
  lines: StatementLine[];
  closing: number;
  /** Today's, whatever the period. */
  ageing: { label: string; amount: number }[];
  /** How much of that is being collected already. */
  underWay: number;
}

type Posted = { day: string; sourceId: string; kind: PostingKind; reference: string | null; amount: number };

/**
 * A customer's part of `receivable` and `customer_credit`, by the day on which each thing happened.
 * It checks no permission.
 */
export async function statementOf(tx: Executor, customer: Customer, days: Partial<Span> = {}): Promise<Statement> {
  const issuer = await loadIssuer(tx, customer);
  const asked = parseInput(listFilters, { from: days.from, to: days.to });
  const to = asked.to && asked.to < issuer.today ? asked.to : issuer.today;
  const from = asked.from ?? usualStart(to);
  if (from > to) throw invalidField("from", "The first day has not come yet.");

  const [posted, present] = await Promise.all([
    postedTo(tx, customer.id, issuer.timeZone, to),
    ageingOf(tx, customer.id, issuer.today),
  ]);
  const opening = posted.reduce((sum, { day, amount }) => (day < from ? sum + amount : sum), 0);
  let balance = opening;
  const lines = posted
    .filter(({ day }) => day >= from)
    .map((row) => {
      balance += row.amount;
      return { day: row.day, sourceId: row.sourceId, description: describe(row), amount: row.amount, balance };
    });
  return { from, to, opening, lines, closing: balance, ...present };
}

function describe({ kind, sourceId, reference, amount }: Posted): string {
  const label = LABELS[kind] ?? "Payment";
  if (kind === "credit_note") return `${label} ${creditNoteNumber({ id: sourceId })} for invoice ${reference}`;
  if (kind === "write_off" && amount > 0) return `Write-off of invoice ${reference} undone`;
  if (!LABELS[kind] && amount > 0) return "Payment taken off this account";
  return reference ? `${label} ${reference}` : label;
}

/** A posting and its VAT are one line, and so are a posting and its corrections. Credit only moves between the two accounts. */
function postedTo(tx: Executor, customerId: string, timeZone: string, to: string): Promise<Posted[]> {
  return tx.execute<Posted>(sql`
    with sources (id, reference) as (
      select id, reference from ${invoices} where customer_id = ${customerId}
      union all select n.id, i.reference from ${creditNotes} n join ${invoices} i on i.id = n.invoice_id
        where i.customer_id = ${customerId}
      union all select t.id, (select reference from payments where id = t.id) from ${tenders} t
        where customer_id = ${customerId}
      union all select r.id, null from ${refunds} r join ${tenders} t on t.id = r.payment_id
        where t.customer_id = ${customerId}
      union all select p.id, null from ${payouts} p join ${tenders} t on t.id = p.credit_of
        where t.customer_id = ${customerId})
    select (happened_at at time zone ${timeZone})::date::text as day, source_id as "sourceId",
      replace(kind, '_vat', '') as kind, reference, sum(added)::float8 as amount
    from sources join ${postings} on source_id = sources.id,
      lateral (select case 'receivable' when debit then amount when credit then -amount end as added) effect
    where source_id = any(array(select id from sources)) and kind <> 'credit'
      and (happened_at at time zone ${timeZone})::date <= ${to}
    group by 1, 2, 3, 4 having sum(added) <> 0
    order by min(happened_at), min(recorded_at), sum(added) desc, 2`);
}

async function ageingOf(
  tx: Executor,
  customerId: string,
  today: string,
): Promise<Pick<Statement, "ageing" | "underWay">> {
  const [open, standings] = await Promise.all([
    tx
      .select({ dueOn: invoices.dueOn, outstanding: invoices.outstanding, reserved: invoices.reserved })
      .from(invoices)
      .where(and(eq(invoices.customerId, customerId), eq(invoices.status, "open"))),
    standingsOf(tx, [customerId]),
  ]);
  const ages = AGES.map(({ key, label }) => {
    const { from = "", to = "9" } = dueDatesOf(key, today);
    const due = open.filter(({ dueOn }) => from <= dueOn && dueOn <= to);
    return { label, amount: due.reduce((sum, { outstanding }) => sum + outstanding, 0) };
  });
  const credit = standings.get(customerId)?.credit;
  const underWay = open.reduce((sum, { outstanding, reserved }) => sum + Math.min(outstanding, reserved), 0);
  return { ageing: credit ? [...ages, { label: "Credit", amount: -credit }] : ages, underWay };
}

export async function statementPdf(tx: Executor, customer: Customer, days: Partial<Span> = {}): Promise<PdfFile> {
  const [statement, issuer] = await Promise.all([statementOf(tx, customer, days), loadIssuer(tx, customer)]);
  return print(tx, statementPaper(customer, issuer, statement));
}

/** A customer cannot choose a shorter period, so one that is too long to print begins later. */
function printable({
  from,
  opening,
  lines,
}: Statement): Pick<Statement, "from" | "opening" | "lines"> & Pick<Paper, "notice"> {
  const before = lines.at(-MAX_LINES - 1);
  if (!before) return { from, opening, lines };
  const notice = `There are too many lines since ${formatLongDay(from)} to print, so this statement has only the latest. The opening balance includes all earlier ones.`;
  return { from: before.day, opening: before.balance, lines: lines.slice(-MAX_LINES), notice };
}

export function statementPaper(customer: Customer, issuer: Issuer, statement: Statement): Paper {
  const { to, closing, ageing, underWay } = statement;
  const { from, opening, lines, notice } = printable(statement);
  const { organizationId, mode, reference } = customer;
  const owed = ageing.reduce((sum, { amount }) => sum + amount, 0);
  const figures = (title: string) => ({ title, width: 90, figures: true });
  const total = (amount: number, day: string) => ({
    label: `${amount < 0 ? "In your favour" : "Owed"} on ${formatLongDay(day)}`,
    value: formatMoney(Math.abs(amount)),
    strong: true,
  });
  const rows = [{ day: from, description: "Opening balance", amount: 0, balance: opening }, ...lines];
  const aged = {
    heading: `On ${formatLongDay(issuer.today)}, by days overdue`,
    columns: ageing.map(({ label }) => ({ ...figures(label), width: 505 / ageing.length - 10 })),
    rows: [ageing.map(({ amount }) => formatMoney(amount))],
  };
  return {
    organizationId,
    mode,
    title: "Statement",
    number: [reference, to].filter(Boolean).join(" "),
    marks: [],
    notice,
    ...partiesOf(issuer, { supplier: issuer, recipient: customer }, null),
    facts: { Account: reference, From: formatLongDay(from), To: formatLongDay(to) },
    tables: [
      {
        columns: [{ title: "Date", width: 65 }, { title: "Details" }, figures("Amount"), figures("Balance")],
        rows: rows.map(({ day, description, amount, balance }) => [
          dayWithYear(day),
          description,
          amount ? formatMoney(amount) : "",
          formatMoney(balance),
        ]),
        totals: [total(closing, to)],
      },
      ...(owed > 0 ? [aged] : []),
    ],
    notes: [
      ...underWayNotes(underWay),
      ...(owed > underWay ? eftNotes(issuer, reference ?? "the invoice's number") : []),
    ],
  };
}
