import { idAndTime, text } from "@/lib/platform/exports/columns";
import type { ListResource } from "@/lib/platform/resources/types";
import { type ListedRule, listRules } from "./list";
import { BOOKINGS, DIRECTION_LABELS } from "./rules";

export const ruleResource: ListResource<ListedRule> = {
  title: "Rules for bank lines",
  path: "/reconciliation/rules",
  permission: "settlements.read",
  menu: true,
  list: listRules,
  columns: [
    ...idAndTime("Created"),
    text("Words", (row) => row.words),
    text("Direction", (row) => DIRECTION_LABELS[row.direction]),
    text("Explains it as", (row) => BOOKINGS[row.meaning].label),
    text("Connection", (row) => row.connectionName),
  ],
};
