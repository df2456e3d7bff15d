import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import { now, SECOND } from "./clock";
import { collection } from "./journal";
import type { Simulator } from "./simulator";
import { clients, type Transfer, transfers } from "./stitch/books";
import { moveTransfer } from "./stitch/float";

/** A payout that is being put through its scenario. */
interface Showing {
  id: string;
  endsAt: number;
  /** The float as it stood before. */
  float: number;
  over: boolean;
}

interface Scenario {
  seconds: number;
  losesReply?: true;
  start?(payout: Transfer): void;
  meanwhile?(payout: Transfer): void;
  end?(payout: Transfer, showing: Showing): void;
}

const floatOf = (payout: Transfer) => clients.get(payout.clientId)?.float ?? 0;

function setFloat(payout: Transfer, float: number): void {
  const client = clients.get(payout.clientId);
  if (client) clients.update(client, { float });
}

/** By the payout's reference. They are the sandbox's own: Stitch has nothing of the kind. */
const SCENARIOS = new Map<string, Scenario>(
  Object.entries<Scenario>({
    "TRY-PAUSE": {
      seconds: 20,
      start: (payout) => setFloat(payout, 0),
      // Someone may have set a balance by hand since.
      end: (payout, { float }) => setFloat(payout, Math.max(float, floatOf(payout))),
    },
    "TRY-LOST-REPLY": {
      seconds: 5,
      losesReply: true,
      // While it is pending no webhook is sent, so the caller has to ask again.
      meanwhile: (payout) => payout.status === "pending" && transfers.update(payout, { since: now() }),
    },
    "TRY-REVERSAL": {
      seconds: 8,
      end: (payout) => payout.status === "completed" && moveTransfer(payout, "reversed", "invalid_account"),
    },
  }),
);

const showings = collection<Showing>("showings");

export const scenarioSimulator: Simulator = {
  routes: new Hono<{ Bindings: HttpBindings }>().post("/v2/disbursements", async (c, next) => {
    await next();
    if (c.res.status !== 201) return;
    const payout = transfers.get(((await c.res.clone().json()) as { id: string }).id);
    const scenario = payout && SCENARIOS.get(payout.reference);
    if (!scenario) return;
    showings.put({ id: payout.id, endsAt: now() + scenario.seconds * SECOND, float: floatOf(payout), over: false });
    scenario.start?.(payout);
    if (scenario.losesReply) c.env.incoming.socket.destroy();
  }),

  tick() {
    for (const showing of showings.all()) {
      const payout = !showing.over && transfers.get(showing.id);
      if (!payout) continue;
      const scenario = SCENARIOS.get(payout.reference);
      if (now() < showing.endsAt) {
        scenario?.meanwhile?.(payout);
        continue;
      }
      scenario?.end?.(payout, showing);
      showings.update(showing, { over: true });
    }
  },
};
