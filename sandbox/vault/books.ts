import { collection } from "../journal";

/** How the sample gateway treats a card. */
export const BEHAVIOURS = {
  approve: "Approves",
  decline: "Declines, with HTTP 200",
  reject: "Refuses, with HTTP 402",
  error: "Charges, then answers HTTP 500",
  timeout: "Charges, then times out",
  silence: "Times out without charging",
};

export type Behaviour = keyof typeof BEHAVIOURS;

export interface VaultToken {
  id: string;
  clientId: string;
  behaviour: Behaviour;
}

interface GatewayCharge {
  id: string;
  clientId: string;
  nonce: string | null;
  reference: string;
  amount: number;
  created: number;
}

export const vaultTokens = collection<VaultToken>("vaultTokens");
export const gatewayCharges = collection<GatewayCharge>("gatewayCharges");
