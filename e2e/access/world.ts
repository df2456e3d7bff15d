import { expect, request } from "@playwright/test";
import postgres from "postgres";
import { newId, randomText } from "@/lib/base/ids";
import { controlOf } from "@/test/control";
import { signInByHttp } from "../support/sign-in";
import { holdWorker } from "./hold-worker";
import { actionsAt } from "./http";
import { startJournal } from "./journal";
import { ACCOUNT, destinationForm, PAYEE, planForm, statementForm } from "./tables/forms";

export const ROLES = ["viewer", "support", "finance", "admin", "owner"];

/** A running demo, and its people signed in. Its sample organization is the one whose records are asked for. */
export async function openWorld(demo) {
  const connect = () => postgres(demo.databaseUrl, { max: 1, max_lifetime: null, onnotice: () => {} });
  const [sql, holder] = [connect(), connect()];
  const [{ id: organizationId }] = await sql`select id from organizations order by created_at limit 1`;
  const call = actionsAt(demo.url);
  const cookies = {};
  const world = {
    demo,
    sql,
    call,
    cookies,
    organizationId,
    control: controlOf(demo.sandboxUrl).control,
    /** The other organization, and its own record of each kind that a call can name beside another. */
    neighbour: {} as Record<string, string>,
    holdWorker: () => holdWorker(holder),
    close: () => Promise.all([sql.end(), holder.end()]),
    /** Some actions want a recent sign-in. */
    async signInAll() {
      for (const person of [...ROLES, "outsider", "unverified"]) {
        const client = await request.newContext({ baseURL: demo.url });
        cookies[person] = await signInByHttp(client, person).finally(() => client.dispose());
      }
    },
    /** An action that has to work, for its value. */
    async act(name: string, input?: unknown, person = "owner") {
      const { outcome, value, text } = await call(name, { cookie: cookies[person] }, input);
      if (outcome !== "allowed") throw new Error(`${name} was ${outcome}: ${text.slice(0, 200)}`);
      return value;
    },
  };
  await world.signInAll();
  return world;
}

export type World = Awaited<ReturnType<typeof openWorld>>;

/** Makes Outsider the owner of a second organization, and then holds everything still. */
export async function prepareWorld(world: World): Promise<void> {
  const { sql, control } = world;
  const organization = newId("organization");
  await sql`insert into organizations (id, name, created_at) values (${organization}, 'Neighbour Trading', now())`;
  await sql`insert into memberships (organization_id, user_id, role, created_at)
            select ${organization}, id, 'owner', now() from users where email = 'outsider@example.com'`;

  const add = async (name: string, input: object) => (await world.act(name, input, "outsider")).id;
  const client = await control("clients");
  const connection = await add("addConnectionAction", {
    clientId: client.id,
    clientSecret: client.secret,
    payee: PAYEE,
  });
  const softyKeys = { apiKey: "neighbour-key", apiSecret: randomText(20) };
  await control("softycomp", softyKeys);
  await add("saveTerminalAccountAction", {
    ...(await control("terminals", { clientId: client.id, webhookUrl: null })),
    connectionId: connection,
  });
  const [settlement] = await sql`select amount, status_at from settlements s where status = 'succeeded'
    and not exists (select from match_items where object_id = s.id) order by status_at desc limit 1`;
  await add("importStatementAction", statementForm(settlement));
  const [line] = await sql`select id from bank_lines where organization_id = ${organization}`;

  world.neighbour = {
    organization,
    connection,
    softyConnection: await add("connectSoftyCompAction", { ...softyKeys, mode: "test" }),
    customer: await add("createCustomerAction", { name: "Next Door", email: "door@example.com", phone: "0825550199" }),
    beneficiary: await add("createBeneficiaryAction", { ...ACCOUNT, name: "Next Door Supplier" }),
    plan: await add("createPlanAction", { ...planForm, reference: "NEXT-DOOR" }),
    terminal: await add("registerTerminalAction", { connectionId: connection, name: "Till", serialNumber: "N1" }),
    destination: await add("saveDestinationAction", destinationForm(world.demo)),
    openLine: line.id,
  };
  const owed = { customerId: world.neighbour.customer, amount: "10", dueOn: "2030-01-31" };
  world.neighbour.invoice = await add("createInvoiceAction", owed);
  const planStatus = async () => (await sql`select status from plans where id = ${world.neighbour.plan}`)[0].status;
  await expect.poll(planStatus, { timeout: 60_000 }).toBe("active");

  await control("faults", { dropWebhooks: 1 });
  await world.holdWorker();
  // Customers' tokens last 15 minutes. Every run meets a renewal, and not only a slow one.
  await sql`update grants set access_stale_at = now()`;
  await startJournal(sql);
}
