import type { ReactNode } from "react";
import { searchCustomersAction } from "@/app/(dashboard)/customers/actions";
import { searchConnectionsAction } from "@/app/(dashboard)/settings/connections/actions";
import { type LinkPreset, PaymentLinkDialog } from "@/components/payments/payment-link-dialog";
import { type Context, can } from "@/lib/access/context";
import { linkOffers } from "@/lib/cards/fields";
import { createPaymentAction } from "./actions";

export async function NewPaymentLink({ ctx, ...preset }: { ctx: Context } & LinkPreset): Promise<ReactNode> {
  if (!can(ctx, "payments.write")) return null;
  return (
    <PaymentLinkDialog
      create={createPaymentAction}
      searchCustomers={searchCustomersAction}
      searchConnections={searchConnectionsAction}
      offers={await linkOffers(ctx)}
      {...preset}
    />
  );
}
