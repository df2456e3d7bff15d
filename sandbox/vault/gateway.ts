import { now } from "../clock";
import { toCents } from "../money";
import { gatewayCharges, type VaultToken } from "./books";

export interface Answer {
  status: number;
  headers: Record<string, string>;
  body: string;
}

export function sampleAnswer(status: number, fields: object): Answer {
  const body = JSON.stringify({ gateway: "Paydesk sandbox's sample gateway", ...fields });
  return { status, headers: { "Content-Type": "application/json" }, body };
}

/** The first plain value under a name, in JSON, a form or XML. */
function field(body: string, name: string): string | undefined {
  if (!/^\s*[<{[]/.test(body)) return new URLSearchParams(body).get(name) ?? undefined;
  return new RegExp(`(?:"${name}"\\s*:\\s*"?|<${name}>)([^"<,{}\\n]+)`, "i").exec(body)?.[1]?.trim() || undefined;
}

/** Stands in for any gateway. Like a careless one, it repeats the card and honours no idempotency key. Null is a timeout. */
export function sampleGateway({ clientId, behaviour }: VaultToken, body: string, number: string): Answer | null {
  const typed = field(body, "amount") ?? "";
  const amount = /^\d{1,15}$/.test(typed) ? Number(typed) : toCents(typed);
  if (!amount)
    return sampleAnswer(400, { status: "INVALID", message: "The sample gateway needs a field named amount." });

  const id = `sample-${crypto.randomUUID().slice(0, 8)}`;
  const echo = { id, card: { number } };
  if (behaviour === "silence") return null;
  if (behaviour === "decline") {
    return sampleAnswer(200, {
      ...echo,
      status: "DECLINED",
      code: "51",
      message: `Not enough funds on sample card ${number}`,
    });
  }
  if (behaviour === "reject")
    return sampleAnswer(402, { ...echo, status: "DECLINED", message: "The sample card has expired" });

  const nonce = /pay_[0-9a-z]{20}/.exec(body)?.[0] ?? null;
  gatewayCharges.put({ id, clientId, nonce, reference: field(body, "reference") ?? id, amount, created: now() });
  if (behaviour === "timeout") return null;
  return behaviour === "error"
    ? sampleAnswer(500, { message: "The sample gateway failed" })
    : sampleAnswer(200, { ...echo, status: "APPROVED" });
}
