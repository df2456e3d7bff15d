import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import type { AttentionItem } from "@/db/schema/attention";
import type { Context } from "@/lib/access/context";
import type { AttentionKind } from "@/lib/attention/types";
import type { Action } from "@/lib/result";
import { DismissButton } from "./dismiss-button";

const WARNINGS: AttentionKind[] = [
  "held",
  "restored",
  "paused",
  "no_answer",
  "review",
  "relink",
  "approval",
  "missed",
  "expiring",
];

/** A subject's open items, on its own page. */
export function AttentionNotices({
  ctx,
  items,
  dismiss,
}: {
  ctx: Context;
  items: AttentionItem[];
  dismiss: Action<void, string>;
}): ReactNode {
  return items.map((item) => (
    <Callout
      key={item.id}
      tone={WARNINGS.includes(item.kind) ? "warn" : "bad"}
      title={item.title}
      action={<DismissButton ctx={ctx} item={item} dismiss={dismiss} />}
    >
      {item.advice}
    </Callout>
  ));
}
