import { settlements } from "@/db/schema/settlements";
import { MOVEMENT } from "@/lib/engine/status/columns";
import type { PaymentRow } from "@/lib/movements/payments/list";
import { ACCOUNT, CUSTOMER, count, idAndTime, money } from "@/lib/platform/exports/columns";
import type { ListResource } from "@/lib/platform/resources/types";
import { listSettlements, type SettlementRow } from "./list";
import { listUnsettled } from "./unsettled";

export const settlementResource: ListResource<SettlementRow> = {
  title: "Settlements",
  path: "/reconciliation",
  permission: "settlements.read",
  records: { kind: "settlement", table: settlements },
  menu: { label: "Reconciliation", icon: "Scale", place: 110 },
  list: listSettlements,
  columns: [
    ...idAndTime("Date"),
    ...MOVEMENT,
    ...ACCOUNT,
    count("Payments", (row) => row.paymentCount),
    money("Difference", (row) => row.difference),
    money("Difference booked", (row) => row.booked),
  ],
};

export const unsettledResource: ListResource<PaymentRow> = {
  title: "Not settled",
  path: "/reconciliation/unsettled",
  permission: "settlements.read",
  list: listUnsettled,
  columns: [...idAndTime("Created"), ...MOVEMENT, ...CUSTOMER],
};
