import { collection } from "../journal";

/** A client's access to the terminal API. Its id is the client's. */
export interface Tenant {
  id: string;
  tenantId: string;
  merchantId: string;
  apiKey: string;
  webhookUrl?: string | null;
  /** `name: value` */
  webhookHeader?: string;
}

export interface Sale {
  id: string;
  clientId: string;
  referenceId: string;
  serialNumber: string;
  type: "sale" | "pre_auth" | "refund";
  amount: number;
  posData?: Record<string, unknown>;
  /** For a refund: its sale. */
  originalId?: string;
  /** `waiting`, then the last `transactionResult`. */
  status: string;
  created: number;
  voidableUntil?: number;
}

export const tenants = collection<Tenant>("terminalTenants");
export const sales = collection<Sale>("terminalSales");

export function refundedOf(sale: Sale): number {
  return sales
    .all()
    .filter((row) => row.originalId === sale.id && row.status === "approved_confirmed")
    .reduce((sum, row) => sum + row.amount, 0);
}
