import { TERMINAL_SCHEME, type WebhookOutcome } from "./types";

/** How a delivery was verified, by its scheme. */
export function describeScheme(scheme: string): string {
  if (scheme === TERMINAL_SCHEME) return "None: a terminal's webhook is verified by its secret header";
  return scheme === "svix" ? "Svix, verified" : "X-Stitch-Signature, verified";
}

export const outcomeWords: Record<WebhookOutcome, { label: string; meaning: string }> = {
  received: { label: "Waiting", meaning: "Stored, and about to be applied." },
  applied: { label: "Applied", meaning: "It told Paydesk something new." },
  unchanged: { label: "No change", meaning: "Paydesk already knew this, or something later." },
  conflict: {
    label: "Conflict",
    meaning: "It contradicts what Paydesk knew. Paydesk asks Stitch directly where it can, and otherwise a person.",
  },
  unmatched: {
    label: "Unmatched",
    meaning: "It is about something that Paydesk does not hold. It is applied by itself if that turns up.",
  },
  unrecognized: {
    label: "Unrecognized",
    meaning: "Paydesk cannot read this kind of event. It is kept, and can be replayed.",
  },
  failed: {
    label: "Failed",
    meaning: "Paydesk hit an error of its own; its log has the details. Replay it to try again.",
  },
};
