import type { Executor } from "@/db/client";
import { AppError } from "@/lib/base/errors";
import { LINK_METHODS, type LinkMethod } from "@/lib/base/types/movements";
import { PARTS_OF_BANK } from "@/lib/movements/payments/link-methods";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { whyNot } from "@/lib/parties/stitch/offers";
import { usablePayee } from "@/lib/parties/stitch/secrets";
import type { Holder } from "./holder";

/** Every method that a link can offer this customer. They choose on Stitch's page, so a change of mind needs no new link. */
export async function waysToPay(tx: Executor, { ctx, customer }: Holder): Promise<LinkMethod[]> {
  try {
    const connection = await chooseConnection(tx, ctx, undefined, "client_paymentrequest");
    usablePayee(connection);
    const offered = LINK_METHODS.filter((method) => !whyNot(connection, `link_${method}`));
    return offered
      .filter((method) => offered.includes("bank") || !PARTS_OF_BANK.includes(method))
      .filter((method) => method !== "manual_eft" || customer.email || customer.phone);
  } catch (error) {
    // The reason is advice for the merchant.
    if (error instanceof AppError) return [];
    throw error;
  }
}
