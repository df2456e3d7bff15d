import type { Tone } from "@/components/base/ui/badge";
import type { EntryState } from "@/lib/billing/collections/entries";

export const ENTRY_STATES: Record<EntryState, { label: string; tone: Tone }> = {
  due: { label: "Due", tone: "neutral" },
  needs_amount: { label: "Needs an amount", tone: "warn" },
  by_hand: { label: "To collect by hand", tone: "warn" },
  under_way: { label: "Under way", tone: "info" },
  collected: { label: "Collected", tone: "good" },
  failed: { label: "Failed", tone: "bad" },
  reversed: { label: "Reversed", tone: "bad" },
  in_doubt: { label: "In doubt", tone: "warn" },
  not_collected: { label: "Not collected", tone: "warn" },
  collected_later: { label: "Collected later", tone: "neutral" },
  not_owed: { label: "No longer owed", tone: "neutral" },
};
