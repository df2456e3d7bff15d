import "@/lib/operations/features";
import { serve } from "@hono/node-server";
import postgres from "postgres";
import { afterAll, afterEach, beforeAll, expect, inject } from "vitest";
import { freePort } from "@/cli/ports";
import { closeDatabase } from "@/db/client";
import { migrate } from "@/db/migrate";
import { handleApiRequest } from "@/lib/api/rest/handle";
import { setClock } from "@/lib/base/clock";
import { randomText } from "@/lib/base/ids";
import { receiveWebhook } from "@/lib/engine/webhooks-in/receive";
import { startWorker } from "@/lib/operations/worker/start";
import { answerDiscovery, answerJwks } from "@/lib/organizations/oauth/discovery";
import { answerTokenRequest } from "@/lib/organizations/oauth/token";
import { accountFaults, unpostedMovements } from "./ledger";
import { startSandbox } from "./sandbox";

/** The test file's sandbox, once `withStack` has started it. */
export let sandbox: Awaited<ReturnType<typeof startSandbox>>;

/** Settings are read once, so a file's later stacks take the addresses of its first. */
let ports: number[] | undefined;

interface Options {
  worker: boolean;
  /** Gets the database before it is migrated. */
  fill?: (url: string) => Promise<void>;
  /** The file writes movements by SQL, and not with `force`, so the ledger is not checked. */
  unposted?: true;
}

/**
 * Gives a test file a database, a sandbox and an address for webhooks and the API. With `worker`, jobs run by
 * themselves; without, the test runs each step. The file fails if it ends with a movement that the ledger disagrees with.
 */
export function withStack({ worker, fill, unposted }: Options) {
  const stops: (() => unknown)[] = [];
  const faults: string[] = [];

  beforeAll(async () => {
    const name = `test_${randomText(12)}`;
    const admin = postgres(inject("postgresUrl"), { max: 1 });
    await admin.unsafe(`create database ${name} template ${fill ? "template1" : inject("migratedDatabase")}`);
    stops.push(() => admin.unsafe(`drop database ${name} with (force)`).finally(() => admin.end()));
    const databaseUrl = Object.assign(new URL(inject("postgresUrl")), { pathname: name }).href;
    await fill?.(databaseUrl).then(() => migrate(databaseUrl));
    ports ??= [await freePort(), await freePort(), await freePort()];
    const [port, ...sandboxPorts] = ports;
    sandbox = await startSandbox(sandboxPorts);

    const web = serve({
      serverOptions: { keepAliveTimeout: 600_000 },
      port,
      hostname: "127.0.0.1",
      overrideGlobalObjects: false,
      fetch: answer,
    });
    Object.assign(process.env, {
      DATABASE_URL: databaseUrl,
      PAYDESK_URL: `http://127.0.0.1:${port}`,
      SMTP_URL: sandbox.smtpUrl,
      MAIL_FROM: "paydesk@example.com",
      STITCH_API_URL: sandbox.url,
      STITCH_AUTH_URL: sandbox.url,
      STITCH_TERMINALS_URL: sandbox.url,
      SOFTYCOMP_TEST_URL: `${sandbox.url}/SoftyCompBureauAPI`,
      SOFTYCOMP_LIVE_URL: `${sandbox.url}/SoftyCompBureauAPI`,
    });
    stops.push(closeDatabase, () => web.close(), sandbox.stop);
    if (!unposted)
      for (const check of [unpostedMovements, accountFaults])
        stops.push(async () => faults.push(...(await check().catch((error) => [String(error)]))));
    if (worker) stops.push((await startWorker(databaseUrl)).stop);
  });

  afterEach(async () => {
    setClock(() => new Date());
    await Promise.all([sandbox.control("faults"), sandbox.control("webhooks")]);
  });

  afterAll(async () => {
    for (const stop of stops.reverse()) await stop();
    expect(faults, "What the ledger lacks. A test changes a movement with `force`, from test/books.ts").toEqual([]);
  });
}

/** The routes that hold no page, as the web app mounts them. */
function answer(request: Request) {
  const { pathname } = new URL(request.url);
  if (pathname.startsWith("/api/v1")) return handleApiRequest(request);
  if (pathname === "/api/oauth/token") return answerTokenRequest(request);
  if (pathname === "/api/oauth/jwks") return answerJwks();
  if (pathname.startsWith("/.well-known/")) return answerDiscovery();
  return answerWebhook(request);
}

async function answerWebhook(request: Request) {
  if (request.method !== "POST") return new Response(null, { status: 404 });
  const receipt = await receiveWebhook(...request.url.split("/").slice(-2), request);
  return Response.json(receipt, { status: receipt.accepted ? 200 : receipt.status });
}
