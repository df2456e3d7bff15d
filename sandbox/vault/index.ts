import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import { loseReplies, refuseRequests } from "../faults";
import { readJson } from "../http";
import type { Simulator } from "../simulator";
import { Refusal } from "../stitch/refusal";
import { authenticate, requireScope } from "../stitch/tokens";
import { gatewayCharges } from "./books";
import { issueSampleToken, vaultSection } from "./control";
import { forward, forwardInput } from "./forward";

export const vaultSimulator: Simulator = {
  routes: new Hono<{ Bindings: HttpBindings }>().post(
    "/v2/forwarded-requests",
    loseReplies,
    refuseRequests,
    async (c) => {
      const caller = authenticate(c.req.header("authorization"));
      if (!caller) throw new Refusal("UNAUTHENTICATED", "The token is missing, expired or malformed.");
      requireScope(caller, "client_vault_proxy");
      return c.json(await forward(caller.client, await readJson(c, forwardInput)));
    },
  ),
  commands: { "vault-token": issueSampleToken },
  movements: () => gatewayCharges.all().map((charge) => ({ ...charge, kind: "payment", status: "success" })),
  section: vaultSection,
};
