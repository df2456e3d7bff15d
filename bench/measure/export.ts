import { setTimeout as sleep } from "node:timers/promises";
import { db } from "@/db/client";
import { countRows } from "@/lib/operations/backups/format";
import type { Figure } from "../figures";
import { open } from "../http";
import type { Stack } from "../stack";
import { resident } from "./memory";

const ROWS = 1_000_000;

async function timeLines(start: () => Promise<AsyncIterable<Buffer>>): Promise<{ seconds: number; lines: number }> {
  const began = performance.now();
  let lines = 0;
  for await (const chunk of await start()) lines += countRows(chunk);
  return { seconds: (performance.now() - began) / 1000, lines };
}

/** The oldest million payments, to the end of their last day, against `COPY` of the same rows and columns. */
export async function measureExport({ organizationId, ctx, url, cookie, web, payments }: Stack): Promise<Figure[]> {
  const sql = db().$client;
  const [{ day, end }] = await sql<[{ day: string; end: string }]>`
    select day::text, ((day + 1)::timestamp at time zone ${ctx.timeZone})::text as end from (
      select (created_at at time zone ${ctx.timeZone})::date as day from payments
      where organization_id = ${organizationId} and mode = 'test' order by created_at offset ${Math.min(ROWS, payments) - 1} limit 1
    ) last`;
  const statement = `copy (
    select p.id, p.created_at, amount, currency, status, status_reason, status_at, p.reference, provider_id, method,
      description, name, customer_id, refunded, funds, payer_bank, payer_last4, due_on, settlement_id, asked_amount
    from payments p left join customers c on c.id = customer_id
    where p.organization_id = '${organizationId}' and p.mode = 'test' and p.created_at < '${end}'
    order by p.created_at desc, p.id desc) to stdout with (format csv, header)`;
  const copyOnce = () => timeLines(() => sql.unsafe(statement).readable());
  await copyOnce();
  const copy = await copyOnce();

  const before = await resident(web);
  let [peak, done] = [before, false];
  const exporting = timeLines(() =>
    open({ url: `${url}/api/exports/transactions.csv?to=${day}`, headers: { cookie } }),
  ).finally(() => {
    done = true;
  });
  for (exporting.catch(() => {}); !done; await sleep(250)) peak = Math.max(peak, await resident(web));
  const { seconds, lines } = await exporting;
  if (lines !== copy.lines) throw new Error(`The export has ${lines} lines, and COPY ${copy.lines}.`);

  const baseline = { name: "COPY", value: copy.seconds };
  return [
    {
      name: `Export of ${(lines - 1).toLocaleString("en")} rows to CSV`,
      value: seconds,
      unit: "s",
      baseline,
      target: { atMost: 5 },
    },
    { name: "  the web app's memory grew by", value: peak - before, unit: "MB", target: { atMost: 100 } },
  ];
}
