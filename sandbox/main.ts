import { type HttpBindings, serve } from "@hono/node-server";
import { Hono } from "hono";
import { config } from "./config";
import { controlRoutes } from "./control/routes";
import { loseReplies, refuseRequests } from "./faults";
import { answerError } from "./http";
import { graphqlRoutes } from "./stitch/graphql";
import { hostedRoutes } from "./stitch/hosted";
import { restRoutes } from "./stitch/rest";
import { tokenRoutes } from "./stitch/tokens";
import { tick } from "./tick";

const app = new Hono<{ Bindings: HttpBindings }>()
  .onError(answerError)
  .use("/connect/token", refuseRequests)
  .use("/graphql", loseReplies, refuseRequests)
  .use("/v2/*", loseReplies, refuseRequests)
  .route("/connect/token", tokenRoutes)
  .route("/connect/payment-request", hostedRoutes)
  .route("/graphql", graphqlRoutes)
  .route("/v2", restRoutes)
  .route("/control", controlRoutes)
  .get("/", (c) => c.redirect("/control"));

if (config.signIn) {
  const [{ createProvider }, { signInRoutes }] = await Promise.all([
    import("./sign-in/provider"),
    import("./sign-in/routes"),
  ]);
  app.route("/", signInRoutes(createProvider(config.signIn)));
}

serve({ fetch: app.fetch, hostname: "127.0.0.1", port: config.port, overrideGlobalObjects: false }, () =>
  process.send?.("ready"),
);
setInterval(tick, 100);
