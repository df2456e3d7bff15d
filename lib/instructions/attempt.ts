import { DUPLICATE, ProviderError } from "@/lib/providers/errors";
import type { Movement } from "@/lib/status/tables";
import type { Observation } from "@/lib/status/types";
import type { Call, Handler } from "./handler";

export type Outcome =
  | { state: "done"; seen: Observation }
  | { state: "refused"; error: ProviderError }
  | { state: "waiting"; error: ProviderError; uncertain: boolean };

/** One attempt at an instruction. `uncertain` says that an earlier one may have taken effect. */
export async function attempt(handler: Handler, call: Call<Movement>, uncertain: boolean): Promise<Outcome> {
  /** The effect if the provider has it; `otherwise` if it says it has not. A failed look settles nothing. */
  async function lookFirst(otherwise: () => Promise<Outcome> | Outcome): Promise<Outcome> {
    const seen = await caught(handler.find(call));
    if (seen instanceof ProviderError) return { state: "waiting", error: seen, uncertain: true };
    return seen ? { state: "done", seen } : otherwise();
  }

  async function send(): Promise<Outcome> {
    const reply = await caught(handler.send(call));
    if (!(reply instanceof ProviderError)) return { state: "done", seen: reply };

    const wait: Outcome = { state: "waiting", error: reply, uncertain: uncertain || reply.kind === "unknown" };
    if (reply.code === DUPLICATE || reply.code === "conflict") {
      return lookFirst(() => (reply.kind === "refused" ? { state: "refused", error: reply } : wait));
    }
    if (reply.kind === "retry" || reply.kind === "unknown") return wait;

    // A refusal speaks of this attempt only. It may be the earlier one's success that caused it.
    const refusal: Outcome = { state: "refused", error: reply };
    return uncertain ? lookFirst(() => refusal) : refusal;
  }

  return uncertain && !handler.repeatable ? lookFirst(send) : send();
}

async function caught<Value>(call: Promise<Value>): Promise<Value | ProviderError> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof ProviderError) return error;
    throw error;
  }
}
