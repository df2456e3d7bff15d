import { z } from "zod";
import { parseInput } from "@/lib/base/input/parse";
import { BATCH_KINDS, type BatchKind } from "@/lib/base/types/batches";
import type { Download } from "@/lib/base/types/exports";
import { authorize, type Context } from "@/lib/platform/access/context";
import { formatField } from "@/lib/platform/exports/download";
import { blankFile } from "@/lib/platform/imports/blank";
import { BATCH_KIND_LABELS } from "./words";

const schema = z.object({ kind: z.enum(BATCH_KINDS, "Choose payouts or refunds."), format: formatField });

const HEADINGS: Record<BatchKind, string[]> = {
  payout: ["Name", "Bank", "Account number", "Amount", "Reference"],
  refund: ["Payment", "Amount", "Reason", "Reference"],
};

export function blankSheet(ctx: Context, query: unknown): Download {
  const { kind, format } = parseInput(schema, query);
  authorize(ctx, `${kind}s.write`);
  return blankFile(ctx, BATCH_KIND_LABELS[kind], HEADINGS[kind], format);
}
