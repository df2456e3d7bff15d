import type { Exchange } from "../http";

export type Scope = "client_paymentrequest" | "client_refund" | "client_disbursement";

export interface Credentials {
  clientSecret: string;
}

/** Everything a call needs. Stitch and the sandbox differ in the two URLs alone. */
export interface StitchClient {
  connectionId: string;
  clientId: string;
  credentials: Credentials;
  apiUrl: string;
  authUrl: string;
  timeoutMs?: number;
  onExchange?: (exchange: Exchange) => void;
}
