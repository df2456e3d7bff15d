import { count, money, text } from "@/lib/platform/exports/columns";
import type { ListResource } from "@/lib/platform/resources/types";
import { type KeptLine, listKept } from "./list";
import { MONTH_PATH } from "./rules";

export const closingResource: ListResource<KeptLine> = {
  title: "Closed month",
  path: `${MONTH_PATH}/:id`,
  permission: "ledger.read",
  list: listKept,
  columns: [
    text("Month", (row) => row.month),
    text("Section", (row) => row.section),
    text("Line", (row) => row.line),
    text("Figure", (row) => row.figure),
    money("Amount", (row) => row.amount),
    count("Left to do", (row) => row.left),
  ],
};
