import { Readable } from "node:stream";
import { z } from "zod";
import { parseInput } from "@/lib/base/input/parse";
import { BATCH_KINDS, type BatchKind } from "@/lib/base/types/batches";
import type { Download } from "@/lib/base/types/exports";
import { authorize, type Context } from "@/lib/platform/access/context";
import { fileOf, formatField } from "@/lib/platform/exports/download";
import { BATCH_KIND_LABELS } from "./words";

const schema = z.object({ kind: z.enum(BATCH_KINDS, "Choose payouts or refunds."), format: formatField });

const HEADINGS: Record<BatchKind, string[]> = {
  payout: ["Name", "Bank", "Account number", "Amount", "Reference"],
  refund: ["Payment", "Amount", "Reason", "Reference"],
};

/** A sheet to fill in. A workbook's columns are text, so that Excel keeps every digit of an account number. */
export function blankSheet(ctx: Context, query: unknown): Download {
  const { kind, format } = parseInput(schema, query);
  authorize(ctx, `${kind}s.write`);
  return fileOf(`${kind}s`, format, {
    title: BATCH_KIND_LABELS[kind],
    timeZone: ctx.timeZone,
    columns: HEADINGS[kind].map((header) => ({ header, type: header === "Amount" ? "amount" : "text" })),
    batches: Readable.from([]),
  });
}
