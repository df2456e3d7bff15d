import type { Connection } from "@/db/schema/connections";
import { describeAccount } from "@/lib/banks";
import type { Credentials } from "@/lib/providers/stitch/client";
import type { Payee } from "@/lib/providers/stitch/payments";
import { seal, unseal } from "@/lib/secrets/seal";

interface Secrets {
  sealedCredentials: Credentials;
  sealedPayee: Payee;
  sealedWebhookSecret: string;
}

export function sealSecret<Field extends keyof Secrets>(id: string, field: Field, value: Secrets[Field]): string {
  return seal([id, field], JSON.stringify(value));
}

export function openSecret<Field extends keyof Secrets>(
  connection: Pick<Connection, "id" | NoInfer<Field>>,
  field: Field,
): Secrets[Field] {
  return JSON.parse(unseal([connection.id, field], connection[field] ?? ""));
}

/** A payee as people may see it. */
export function describePayee(payee: Payee): string {
  if ("merchantId" in payee) return `Stitch merchant ${payee.merchantId}`;
  return `${payee.name}, ${describeAccount({ bank: payee.bank, last4: payee.accountNumber.slice(-4) })}`;
}
