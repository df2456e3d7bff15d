import { inArray } from "drizzle-orm";
import { invoices } from "@/db/schema/invoices";
import { isReduction } from "@/lib/base/types/approvals";
import type { Feature } from "@/lib/engine/registry/feature";
import { INVOICE_APPROVAL, versionOf } from "./reduce";

const CHANGED = "What is owed on this invoice has changed since, so approving withdraws the request.";

export const invoiceWiring: Feature = {
  approvals: { invoice: INVOICE_APPROVAL },
  async approvalNews(tx, _, waiting) {
    const asked = new Map(
      waiting.flatMap((each) => (isReduction(each.kind) ? [[each.subjectId, each.fingerprint]] : [])),
    );
    if (asked.size === 0) return new Map();
    const rows = await tx
      .select()
      .from(invoices)
      .where(inArray(invoices.id, [...asked.keys()]));
    return new Map(rows.filter((row) => versionOf(row) !== asked.get(row.id)).map(({ id }) => [id, CHANGED]));
  },
};
