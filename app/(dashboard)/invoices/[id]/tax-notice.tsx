import type { ReactNode } from "react";
import { Callout } from "@/components/base/ui/callout";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { Link } from "@/components/base/ui/link";
import { pathOf } from "@/lib/base/paths";
import { getTaxStanding } from "@/lib/billing/documents/particulars";
import type { Lack } from "@/lib/billing/documents/rules";
import { type Context, can } from "@/lib/platform/access/context";
import { correctParticularsAction } from "./tax-actions";

const LACKS: Record<Lack, string> = {
  address: "Add your address",
  customerAddress: "Add the customer’s address",
  description: "Say what you sell, since this invoice has no description",
};

/** Says what keeps an invoice's PDF from being a tax invoice, or what has changed since its original. */
export async function TaxNotice({
  ctx,
  invoice,
}: {
  ctx: Context;
  invoice: { id: string; customerId: string };
}): Promise<ReactNode> {
  const { lacks, changed } = await getTaxStanding(ctx, invoice.id);
  if (lacks.length > 0) {
    return (
      <Callout tone="warn" title="Its PDF is not a tax invoice yet">
        Until it has these details, the PDF is a pro forma invoice.
        <ul className="list-disc pl-5">
          {lacks.map((lack) => (
            <li key={lack} className="py-0.5">
              <Link
                className="underline"
                href={lack === "customerAddress" ? pathOf(invoice.customerId) : "/settings/organization"}
              >
                {LACKS[lack]}
              </Link>
            </li>
          ))}
        </ul>
      </Callout>
    );
  }
  if (changed.length === 0) return null;
  const correct = can(ctx, "invoices.write") && (
    <ConfirmButton
      action={correctParticularsAction}
      id={invoice.id}
      label="Correct tax invoice"
      keep="Leave it"
      title="Correct this tax invoice?"
      tone="primary"
    >
      Do this only if the original was wrong when it was issued. Its copies and credit notes will have today’s details,
      and say that they were corrected.
    </ConfirmButton>
  );
  return (
    <Callout tone="info" title="The tax invoice keeps the details of its original" action={correct}>
      Changed since then: {changed.join("; ")}.
    </Callout>
  );
}
