import { ConfirmButton } from "@/components/base/ui/confirm-button";
import type { Column } from "@/components/platform/table/data-table";
import type { Action } from "@/lib/base/result";
import type { ListedRule } from "@/lib/books/explanations/list";
import { BOOKINGS, DIRECTION_LABELS } from "@/lib/books/explanations/rules";

export const RULE_COLUMNS: Column<ListedRule>[] = [
  {
    header: "Lines that hold",
    kind: "prose",
    href: ({ words }) => `/reconciliation/lines?${new URLSearchParams({ q: `"${words.slice(0, 190)}"` })}`,
    cell: ({ words, direction, meaning, connectionName }) => (
      <>
        {words}
        <span className="block font-normal text-soft text-xs">
          {DIRECTION_LABELS[direction]}: {BOOKINGS[meaning].label}
          {connectionName && `, ${connectionName}`}
        </span>
      </>
    ),
  },
];

export function removeRuleColumn(remove: Action<void, string>): Column<ListedRule> {
  return {
    header: "Rule",
    cell: ({ id, words }) => (
      <div className="relative whitespace-normal">
        <ConfirmButton action={remove} id={id} label="Remove" keep="Keep it" title="Remove this rule?">
          Later lines that hold “{words}” will wait for you. Those that it has explained stay as they are.
        </ConfirmButton>
      </div>
    ),
  };
}
