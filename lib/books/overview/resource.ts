import { methodLabel } from "@/lib/movements/payments/words";
import { money, text, time } from "@/lib/platform/exports/columns";
import type { ListResource, Resource } from "@/lib/platform/resources/types";
import { rowLabel } from "./figures";
import { type FigureRow, listFigureRows } from "./list";

export const overviewResource: Resource = {
  title: "Overview",
  path: "/",
  permission: "payments.read",
  menu: { icon: "House", place: 10 },
};

export const figureRowResource: ListResource<FigureRow> = {
  title: "Overview rows",
  path: "/overview/rows",
  permission: "payments.read",
  list: listFigureRows,
  columns: [
    text("Id", (row) => row.sourceId),
    time("When", (row) => row.createdAt),
    money("Amount", (row) => row.amount),
    text("Currency", (row) => row.currency),
    text("Type", rowLabel),
    text("Reference", (row) => row.reference),
    text("Method", (row) => methodLabel(row.method)),
    text("Reason", (row) => row.reason),
  ],
};
