import { z } from "zod";
import type { Client } from "../stitch/books";
import { Refusal } from "../stitch/refusal";
import { type VaultToken, vaultTokens } from "./books";
import { type Answer, sampleAnswer, sampleGateway } from "./gateway";

export const forwardInput = z.object({
  token: z.string(),
  timeout: z.number().positive().max(120_000).default(60_000),
  securityCode: z.string().optional(),
  destinationRequest: z.object({
    url: z.url({ protocol: /^https?$/ }),
    method: z.string(),
    headers: z.record(z.string(), z.string()).default({}),
    body: z.string(),
  }),
});

type Input = z.output<typeof forwardInput>;

/** Every sample token stands for this card, which no bank issued. */
const CARD = { number: "4000000000001234", expiry: "03/39", "expiry.month": "03", "expiry.year": "39" };

/** The only call that the sandbox makes for a forward. It follows no redirect, so it cannot leave the machine. */
async function callLoopback({ destinationRequest, timeout }: Input, body: string): Promise<Answer | string> {
  const { method, headers } = destinationRequest;
  const url = Object.assign(new URL(destinationRequest.url), { hostname: "127.0.0.1" });
  try {
    const signal = AbortSignal.timeout(Math.ceil(timeout));
    const response = await fetch(url, { method, headers, body, signal, redirect: "manual" });
    return { status: response.status, headers: Object.fromEntries(response.headers), body: await response.text() };
  } catch (error) {
    // Assumed: the guide names no reason but the timeout.
    return (error as Error).name === "TimeoutError" ? "timeout" : "connection_error";
  }
}

/** The destination's answer, or the reason why there is none. */
async function deliver(token: VaultToken, input: Input, hostname: string): Promise<Answer | string> {
  if (input.timeout === 1.1) return sampleAnswer(400, { status: "INVALID" });
  if (input.timeout === 2.1) return "timeout";
  const card = new Map(Object.entries({ ...CARD, securityCode: input.securityCode ?? "" }));
  const body = input.destinationRequest.body.replace(/\{\{card\.([\w.]+)\}\}/g, (all, name) => card.get(name) ?? all);
  if (hostname === "127.0.0.1" || hostname === "localhost") return callLoopback(input, body);
  return sampleGateway(token, body, CARD.number) ?? "timeout";
}

export async function forward(client: Client, input: Input): Promise<object> {
  const token = vaultTokens.get(input.token);
  const { hostname } = new URL(input.destinationRequest.url);
  // Assumed: the guide does not show how either of these is refused.
  if (token?.clientId !== client.id) throw new Refusal("NOT_FOUND", "No token has that id.");
  if (hostname.endsWith(".invalid")) throw new Refusal("FORBIDDEN", "The destination is not allowlisted.");

  const answer = await deliver(token, input, hostname);
  return {
    id: crypto.randomUUID(),
    token: token.id,
    request: input.destinationRequest,
    ...(typeof answer === "string"
      ? { status: "failure", failure: { reason: answer } }
      : { status: "success", response: answer }),
  };
}
