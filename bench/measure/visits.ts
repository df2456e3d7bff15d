import { db } from "@/db/client";
import { DAY, now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { toQuantity } from "@/lib/base/money/format";
import { FIRST_INVOICE, nthId } from "../fill/rows";
import type { Stack } from "../stack";

export interface Visit {
  name: string;
  kind: "page" | "search";
  /** In place of a signed-in browser's. */
  headers?: Record<string, string>;
  /** The nth request's path, and text that a right answer has. */
  at(n: number): [path: string, expected: string];
}

interface Sample {
  id: string;
  reference: string;
  amount: number;
  last4: string;
  customerId: string;
  name: string;
  time: number;
}

/** Paid payments with an uncommon amount, spread over the whole past, so that no request repeats the one before. */
async function samples({ payments }: Stack): Promise<Sample[]> {
  const ids = Array.from({ length: 1000 }, () => nthId("pay", 1 + Math.floor(Math.random() * payments)));
  return db().$client<Sample[]>`
    select p.id, p.reference, amount::int, payer_last4 as last4, customer_id as "customerId", name,
      date_part('epoch', p.created_at) * 1000 as time
    from payments p join customers c on c.id = customer_id
    where p.id in ${db().$client(ids)} and status = 'succeeded' and amount % 100 not in (0, 50, 99)
      and p.reference > ${`INV-${FIRST_INVOICE + 100}`}
    order by p.id`;
}

export async function visitsOf(stack: Stack): Promise<Visit[]> {
  const rows = await samples(stack);
  const row = (n: number) => rows[n % rows.length] as Sample;
  const day = (time: number) => dayOf(new Date(time), stack.ctx.timeZone);
  const page = (name: string, at: Visit["at"]): Visit => ({ name, kind: "page", at });
  const terms: Record<string, (n: number) => [term: string, expected: string | null]> = {
    rare: (n) => [row(n).reference, row(n).reference],
    common: () => ["order", "INV-"],
    "two letters": (n) => [["th", "na", "mo"][n % 3] as string, "INV-"],
    "two letters, absent": (n) => [["qz", "xq", "zx"][n % 3] as string, null],
    absent: (n) => [`zeppelin${n}`, null],
    amount: (n) => [toQuantity(row(n).amount), "INV-"],
    "last four digits": (n) => [row(n).last4, "INV-"],
    "full name": (n) => [row(n).name, row(n).name],
    "name and amount": (n) => [`${row(n).name} ${toQuantity(row(n).amount)}`, "INV-"],
  };
  const searches = Object.entries(terms).flatMap(([name, term]) =>
    [
      ["Transactions", "/transactions", "Nothing matches"],
      ["Ctrl-K", "/api/reads/search", "[]"],
    ].map(
      ([where, path, nothing]): Visit => ({
        name: `Search in ${where}: ${name}`,
        kind: "search",
        at(n) {
          const [q, expected] = term(n);
          // Ctrl-K lists a customer, and not their payments, for letters that many names begin with.
          const found = path === "/api/reads/search" && name === "two letters" ? "cus_" : expected;
          return [`${path}?${new URLSearchParams({ q })}`, found ?? (nothing as string)];
        },
      }),
    ),
  );
  const monthAgo = day(now().getTime() - 30 * DAY);
  return [
    page("Transactions: first page", () => ["/transactions", "Older"]),
    page("Transactions: deep page", (n) => [`/transactions?after=${Math.round(row(n).time)}-${row(n).id}`, "INV-"]),
    page("Transactions: by status and day", (n) => [`/transactions?status=failed&to=${day(row(n).time)}`, "INV-"]),
    page("Transactions: by amount and day", () => [`/transactions?min=1000&max=5000&to=${monthAgo}`, "INV-"]),
    page("Transactions: by an amount that none has", () => ["/transactions?min=900000", "Nothing matches"]),
    page("Transactions: by customer", (n) => [`/transactions?customer=${row(n).customerId}`, row(n).name]),
    page("A payment's page", (n) => [`/transactions/${row(n).id}`, row(n).reference]),
    page("Overview", () => ["/", "Gross volume"]),
    ...searches.sort((a, b) => b.name.slice(0, 11).localeCompare(a.name.slice(0, 11))),
  ];
}
