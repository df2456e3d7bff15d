import { channel } from "node:diagnostics_channel";
import { ProviderError } from "./errors";

interface EndedCall {
  /** As people write it: `Softy Comp`. */
  provider: string;
  failure?: ProviderError;
}

// A channel belongs to the process, so every bundle shares it, and providers need know nothing of who listens.
const calls = channel("paydesk:provider-call");

/** Makes one request of a provider, and tells the log and the metrics how it ended. */
export async function watched<Answer>(provider: string, call: () => Promise<Answer>): Promise<Answer> {
  const ended: EndedCall = { provider };
  try {
    return await call();
  } catch (error) {
    if (error instanceof ProviderError) ended.failure = error;
    throw error;
  } finally {
    calls.publish(ended);
  }
}

/** The listener runs in the caller's asynchronous context, and must not throw. */
export function onProviderCall(listener: (call: EndedCall) => void): void {
  calls.subscribe((call) => listener(call as EndedCall));
}
