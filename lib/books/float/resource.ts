import { type Adjustment, adjustments } from "@/db/schema/adjustments";
import { FLOAT_PATH } from "@/lib/base/paths";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";
import { day, idAndTime, money, text, time } from "@/lib/platform/exports/columns";
import type { ListResource } from "@/lib/platform/resources/types";
import { listAdjustments, listReadings, type ReadingRow } from "./list";
import { nameAdjustment } from "./rules";

export const readingResource: ListResource<ReadingRow> = {
  title: "Float readings",
  path: FLOAT_PATH,
  permission: "ledger.read",
  menu: true,
  list: listReadings,
  columns: [
    ...idAndTime("First read"),
    time("Last read", (row) => row.lastReadAt),
    text("Connection", (row) => row.connectionName),
    money("Balance", (row) => row.balance),
    money("In transit", (row) => row.inTransit),
    money("Unconfirmed", (row) => row.doubt),
    money("Ledger", (row) => row.compared?.ledger),
    money("Unexplained", (row) => row.compared?.unexplained),
  ],
};

export const adjustmentResource: ListResource<Adjustment> = {
  title: "Adjustments",
  path: `${FLOAT_PATH}/adjustments`,
  permission: "ledger.read",
  records: { kind: "adjustment", table: adjustments },
  list: listAdjustments,
  columns: [
    ...idAndTime("Booked"),
    day("Day", (row) => row.day),
    text("What", nameAdjustment),
    text("Account", (row) => ACCOUNT_NAMES[row.account]),
    text("Connection", (row) => row.connectionId),
    money("Amount", (row) => row.amount),
    text("Note", (row) => row.note),
    time("Taken back", (row) => row.takenBackAt),
  ],
};
