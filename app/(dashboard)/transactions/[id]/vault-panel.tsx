import type { ReactNode } from "react";
import type { Context } from "@/lib/access/context";
import type { PaymentDetail } from "@/lib/payments/get";

export function VaultPanel(_props: { ctx: Context; payment: PaymentDetail["payment"] }): ReactNode {
  return null;
}
