import { collection } from "../../journal";

/** The test cards in Stitch's guides. Any other valid number asks for 3-D Secure, and is then paid. */
const FAILING = new Map([
  ["4004462059871392", "secure3dDeclined"],
  ["4032033425469975", "authorizationFailed"],
  ["4005519200000004", "insufficientFunds"],
  ["5284989416854933", "exceedsCardWithdrawalLimit"],
  ["4787692003020026", "downstreamProviderError"],
]);

/** All that the sandbox keeps of a number. */
interface Traits {
  network: string;
  first6: string;
  last4: string;
  failsWith?: string;
}

export interface KnownCard extends Traits {
  id: string;
  clientId: string;
  expiryMonth: number;
  expiryYear: number;
  saved: boolean;
  agreement?: string;
}

/** By the value that stands in for the encrypted number. */
export const entries = collection<Traits & { id: string }>("card-entries");
export const cards = collection<KnownCard>("cards");

interface TypedCard {
  traits: Traits;
  expiryMonth: number;
  expiryYear: number;
}

interface Mistake {
  field: "number" | "expiry" | "code";
  problem: string;
}

export function readCard(form: Record<string, unknown>): TypedCard | Mistake {
  const number = String(form.number).replace(/[\s-]/g, "");
  const sum = [...number].reverse().reduce((total, digit, place) => {
    const value = Number(digit) << (place % 2);
    return total + (value % 10) + Math.floor(value / 10);
  }, 0);
  if (!/^\d{13,19}$/.test(number) || sum % 10 !== 0) return { field: "number", problem: "Check the card number." };

  const [, month, year] = /^(0?[1-9]|1[0-2]) *\/? *(?:20)?(\d\d)$/.exec(String(form.expiry).trim()) ?? [];
  if (!month) return { field: "expiry", problem: "Enter the expiry date as MM/YY." };
  const [expiryMonth, expiryYear] = [Number(month), 2000 + Number(year)];
  if (Date.UTC(expiryYear, expiryMonth) <= Date.now()) return { field: "expiry", problem: "This card has expired." };
  if (!/^\d{3,4}$/.test(String(form.code).trim()))
    return { field: "code", problem: "Enter the 3 or 4 digit security code." };

  const network = number.startsWith("4") ? "Visa" : "Mastercard";
  const traits = { network, first6: number.slice(0, 6), last4: number.slice(-4), failsWith: FAILING.get(number) };
  return { traits, expiryMonth, expiryYear };
}
