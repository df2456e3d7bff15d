import { ExternalLink } from "lucide-react";
import type { ReactNode } from "react";
import { buttonStyle } from "@/components/base/ui/button";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { CopyButton } from "@/components/base/ui/copy";
import { Section } from "@/components/base/ui/section";
import { getAccountUrl } from "@/lib/billing/portal/share";
import { type Context, can } from "@/lib/platform/access/context";
import { replaceAccountLinkAction } from "../actions";

export async function OwnPage({ ctx, customerId }: { ctx: Context; customerId: string }): Promise<ReactNode> {
  if (!can(ctx, "customers.write")) return null;
  const url = await getAccountUrl(ctx, customerId);
  return (
    <Section title="Their own page">
      <div className="flex flex-wrap items-center gap-3 rounded-lg border p-4">
        <p className="min-w-0 flex-1 basis-64 text-soft">
          There they see what they owe, pay it, and find their receipts. The link does not expire.
        </p>
        <div className="flex flex-wrap gap-2">
          <CopyButton text={url} label="Copy their link" />
          <a href={url} target="_blank" rel="noreferrer" className={buttonStyle()}>
            <ExternalLink /> Open their page
          </a>
          <ConfirmButton
            action={replaceAccountLinkAction}
            id={customerId}
            label="Replace link"
            keep="Keep it"
            title="Replace this customer's link?"
          >
            The link that they have stops working at once, and so do the links to their invoices, also in messages that
            have been sent. Payment links stay as they are. Send them the new link afterwards.
          </ConfirmButton>
        </div>
      </div>
    </Section>
  );
}
