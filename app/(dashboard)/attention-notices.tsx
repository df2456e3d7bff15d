import type { ReactNode } from "react";
import { Callout } from "@/components/base/ui/callout";
import { DismissButton } from "@/components/platform/attention/dismiss-button";
import type { AttentionKind } from "@/lib/base/types/attention";
import type { Surroundings } from "@/lib/engine/status/surroundings";
import type { Context } from "@/lib/platform/access/context";
import { dismissAttentionAction } from "./actions";

const WARNINGS: AttentionKind[] = [
  "held",
  "restored",
  "paused",
  "no_answer",
  "review",
  "terms",
  "relink",
  "approval",
  "missed",
  "expiring",
  "amount",
  "overpaid",
  "unexplained",
];

/** A subject's open items, on its own page. */
export function AttentionNotices({ ctx, items }: { ctx: Context; items: Surroundings["attention"] }): ReactNode {
  return items.map((item) => (
    <Callout
      key={item.id}
      tone={WARNINGS.includes(item.kind) ? "warn" : "bad"}
      title={item.title}
      action={<DismissButton ctx={ctx} item={item} dismiss={dismissAttentionAction} />}
    >
      {item.advice}
    </Callout>
  ));
}
