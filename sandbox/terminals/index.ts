import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import { loseReplies, refuseRequests } from "../faults";
import type { Simulator } from "../simulator";
import { terminalApi } from "./api";
import { sales } from "./books";
import { TERMINAL_COMMANDS } from "./commands";
import { terminalPages, terminalsSection } from "./pages";
import { advanceSales } from "./sales";
import { deliverSaleWebhooks } from "./webhooks";

export const terminalSimulator: Simulator = {
  routes: new Hono<{ Bindings: HttpBindings }>()
    .route("/terminal", terminalPages)
    .use("/v/1/*", loseReplies, refuseRequests)
    .route("/v/1/transactions", terminalApi),
  commands: TERMINAL_COMMANDS,
  tick() {
    advanceSales();
    deliverSaleWebhooks();
  },
  movements: () =>
    sales
      .all()
      .filter((sale) => sale.type === "refund" || sale.status === "approved_confirmed")
      .map((sale) => ({
        ...sale,
        kind: sale.type === "refund" ? "refund" : "payment",
        nonce: sale.referenceId,
        reference: sale.serialNumber,
      })),
  section: terminalsSection,
};
