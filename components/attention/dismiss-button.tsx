import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import type { AttentionItem } from "@/db/schema/attention";
import { type Context, can } from "@/lib/access/context";
import { DISMISSIBLE } from "@/lib/attention/types";
import type { Action } from "@/lib/result";

export function DismissButton({
  ctx,
  item,
  dismiss,
}: {
  ctx: Context;
  item: AttentionItem;
  dismiss: Action<void, string>;
}): ReactNode {
  const allowed = !item.resolvedAt && DISMISSIBLE[item.kind] && can(ctx, "attention.resolve");
  return allowed && <ActionButton action={dismiss} id={item.id} label="Mark as handled" />;
}
