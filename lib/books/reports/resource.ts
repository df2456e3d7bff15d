import type { Resource } from "@/lib/platform/resources/types";
import { REPORTS_PATH } from "./words";

export const reportsResource: Resource = {
  title: "Reports",
  path: REPORTS_PATH,
  permission: "ledger.read",
  menu: { icon: "ChartColumn", place: 115 },
};
