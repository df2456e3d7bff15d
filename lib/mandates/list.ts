import { and, eq, getTableColumns, inArray, or } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import type { Mandate } from "@/db/schema/mandates";
import { mandates } from "@/db/schema/mandates";
import type { Context } from "@/lib/access/context";
import { authorize } from "@/lib/access/context";
import type { AgreementStatus } from "@/lib/agreements/types";
import { AGREEMENT_STATUSES } from "@/lib/agreements/types";
import { optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { contains, equals } from "@/lib/lists/conditions";
import { idFilter, listFilters } from "@/lib/lists/filters";
import type { Page } from "@/lib/lists/paginate";
import { paginate } from "@/lib/lists/paginate";
import { MANDATE_KINDS } from "./types";

export type MandateRow = Mandate & { customerName: string };

const filters = listFilters.extend({
  status: optional(z.enum([...AGREEMENT_STATUSES, "waiting", "ended"], "That is not a status.")),
  kind: optional(z.enum(MANDATE_KINDS, "That is not a kind of mandate.")),
  customer: idFilter,
});

const GROUPS: Record<"waiting" | "ended", AgreementStatus[]> = {
  waiting: ["queued", "pending", "processing"],
  ended: ["cancelled", "expired", "revoked"],
};

export function selectMandates() {
  return db()
    .select({ ...getTableColumns(mandates), customerName: customers.name })
    .from(mandates)
    .innerJoin(customers, eq(customers.id, mandates.customerId));
}

export async function listMandates(ctx: Context, input: unknown): Promise<Page<MandateRow>> {
  authorize(ctx, "mandates.read");
  const { status, kind, customer, ...rest } = parseInput(filters, input);
  return paginate(ctx, {
    table: mandates,
    query: selectMandates(),
    filters: rest,
    where: and(
      status === "waiting" || status === "ended"
        ? inArray(mandates.status, GROUPS[status])
        : equals(mandates.status, status),
      equals(mandates.kind, kind),
      equals(mandates.customerId, customer),
      or(
        equals(mandates.id, rest.q),
        equals(mandates.providerId, rest.q),
        contains([mandates.reference, customers.name, customers.email, mandates.payerLast4], rest.q),
      ),
    ),
  });
}
