import { z } from "zod";
import type { TerminalRow } from "@/lib/terminals/list";
import { TERMINAL_STATUSES } from "@/lib/terminals/types";
import { objectFields, toObject } from "../shapes";

export const terminalObject = z
  .object({
    ...objectFields("terminal"),
    status: z.enum(TERMINAL_STATUSES),
    name: z.string().meta({ example: "Front till" }),
    serialNumber: z.string(),
    connectionId: z.string(),
    openPaymentId: z.string().nullable().describe("The sale that it is busy with. Null when it can take one."),
  })
  .meta({ id: "Terminal", description: "A card machine." });

export function presentTerminal(row: TerminalRow): z.input<typeof terminalObject> {
  return {
    ...toObject("terminal", row),
    status: row.retiredAt ? "retired" : "active",
    name: row.name,
    serialNumber: row.serialNumber,
    connectionId: row.connectionId,
    openPaymentId: row.open?.id ?? null,
  };
}
