import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import type { Simulator } from "../simulator";
import { softyApi } from "./api";
import { SOFTY_COMMANDS } from "./commands";
import { signingRoutes } from "./signing-page";

export const softyCompSimulator: Simulator = {
  routes: new Hono<{ Bindings: HttpBindings }>()
    .route("/SoftyCompBureauAPI/api", softyApi)
    .route("/softycomp/sign", signingRoutes),
  commands: SOFTY_COMMANDS,
};
