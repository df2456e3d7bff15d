import { z } from "zod";
import { db, type Executor } from "@/db/client";
import { organizations } from "@/db/schema/organizations";
import { parseInput } from "@/lib/base/input/parse";
import { formatLongDay } from "@/lib/base/schedules/describe";
import { changeTeam } from "@/lib/organizations/team/lock";
import { recordTeamEvent } from "@/lib/organizations/team/record";
import { authorize, type Context } from "@/lib/platform/access/context";
import { listFilters } from "@/lib/platform/lists/filters";
import { loadRow, updateRow } from "@/lib/platform/rows";

export interface VatRegistration {
  vatNumber: string;
  registeredFrom: string;
}

const NUMBER = "A VAT number has ten digits, and starts with 4.";

const schema = z.discriminatedUnion(
  "registered",
  [
    z.object({ registered: z.literal("no") }),
    z.object({
      registered: z.literal("yes"),
      vatNumber: z
        .string(NUMBER)
        .transform((typed) => typed.replace(/[\s-]/g, ""))
        .pipe(z.string().regex(/^4\d{9}$/, NUMBER)),
      registeredFrom: listFilters.shape.from.pipe(z.string("Enter the day on which the registration took effect.")),
    }),
  ],
  "Say whether the organization is registered for VAT.",
);

/** Null if it is not registered. It checks no permission. */
export async function loadVatRegistration(tx: Executor, organizationId: string): Promise<VatRegistration | null> {
  const { vatNumber, vatFrom } = await loadRow(tx, organizations, organizationId, "organization");
  return vatNumber && vatFrom ? { vatNumber, registeredFrom: vatFrom } : null;
}

export async function getVatRegistration(ctx: Context): Promise<VatRegistration | null> {
  authorize(ctx, "team.read");
  return loadVatRegistration(db(), ctx.organizationId);
}

export function describeVat(vat: VatRegistration | null): string {
  return vat ? `${vat.vatNumber}, from ${formatLongDay(vat.registeredFrom)}` : "Not registered";
}

export async function setVatRegistration(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "team.write");
  const input = parseInput(schema, raw);
  const vat = input.registered === "yes" ? input : null;
  const id = ctx.organizationId;
  await changeTeam(ctx, "team.write", async (tx) => {
    const [before, after] = [describeVat(await loadVatRegistration(tx, id)), describeVat(vat)];
    if (before === after) return;
    await updateRow(tx, organizations, id, { vatNumber: vat?.vatNumber ?? null, vatFrom: vat?.registeredFrom ?? null });
    await recordTeamEvent(tx, ctx, {
      subjectId: id,
      type: "organization.vat_changed",
      summary: "The VAT registration was changed",
      detail: `Before: ${before}. Now: ${after}.`,
    });
  });
  return { id };
}
