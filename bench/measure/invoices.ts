import { setTimeout as sleep } from "node:timers/promises";
import { db } from "@/db/client";
import { fileImports } from "@/db/schema/file-imports";
import { key } from "@/e2e/chaos/merchant";
import { now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import type { Context } from "@/lib/platform/access/context";
import { confirmImport } from "@/lib/platform/imports/records/confirm";
import { uploadImport } from "@/lib/platform/imports/records/upload";
import { loadRow } from "@/lib/platform/rows";
import { type Figure, median, milliseconds } from "../figures";
import { contextOf, newMerchant, signIn } from "../merchant";
import type { Stack } from "../stack";
import { againstBare, timePages } from "./pages";

/** Three invoices for each debtor, none of whom is here yet, due on any of 150 days. */
function invoiceFile(rows: number, today: string): string {
  const line = (_: unknown, n: number) => {
    const [debtor, due] = [n % (rows / 3), addDays(today, 29 - (n % 149))];
    return `INV-${n},D-${debtor},Sample debtor ${debtor},debtor${debtor}@example.com,${10 + (n % 300)}.50,${addDays(due, -30)},${due}`;
  };
  const headings = "Invoice number,Customer reference,Customer,Email,Amount,Invoice date,Due date";
  return [headings, ...Array.from({ length: rows }, line), ""].join("\n");
}

/** From the upload, through its confirmation, until the worker has issued the last. */
export function timeImport(ctx: Context, rows: number): Promise<number> {
  const file = new Blob([invoiceFile(rows, dayOf(now(), ctx.timeZone))]);
  return milliseconds(async () => {
    const { id } = await uploadImport(ctx, { ...key(), kind: "invoices", name: "invoices.csv", file });
    const read = () => loadRow(db(), fileImports, id, "import");
    await confirmImport(ctx, { id, version: (await read()).version });
    while ((await read()).status === "running") await sleep(50);
    if ((await read()).totals.add !== rows) throw new Error("The import lacks invoices.");
  });
}

export async function measureInvoices(stack: Stack): Promise<Figure[]> {
  // Each into an organization of its own, so that the last has exactly 30,000 open.
  async function imported(rows: number): Promise<{ userId: string; ms: number }> {
    const { userId } = await newMerchant(stack.sandboxUrl);
    return { userId, ms: await timeImport(await contextOf(userId), rows) };
  }
  await imported(3000);
  const small = [await imported(3000), await imported(3000), await imported(3000)];
  const large = await imported(30_000);
  const baseline = { name: "3,000 invoices", value: median(small.map(({ ms }) => ms)) / 1000 };

  const timings = await timePages({ ...stack, cookie: await signIn(large.userId) }, [
    { name: "Ageing by customer, 30,000 open invoices", kind: "page", at: () => ["/invoices/ageing", "Sample debtor"] },
    { name: "Invoices, with the ageing's totals", kind: "page", at: () => ["/invoices", "Sample debtor"] },
  ]);
  return [
    { name: "Importing 30,000 invoices", value: large.ms / 1000, unit: "s", baseline, target: { atMost: 12 } },
    ...againstBare(timings),
  ];
}
