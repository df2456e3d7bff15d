import { rmSync } from "node:fs";
import { join } from "node:path";
import { settings } from "@/lib/settings";
import { ensureBuilt } from "../build";
import { programArgs, startProgram } from "../children";
import { openDataDir, randomSecret, remember, writePrivate } from "../data-dir";
import { checkKeys, provideKeys } from "../keys";
import type { Lifetime } from "../lifetime";
import { say } from "../output";
import { freePort, LOOPBACK, requirePort } from "../ports";
import { sampleApiClient } from "../sample/api-client";
import { prepareSample, refuseLiveData } from "../sample/prepare";
import { connectSampleTerminals } from "../sample/terminals";
import { prepareDatabase, startEmbeddedDatabase, startWeb, startWorkerProcess } from "../services";

const DEFAULT_PORT = 3000;

export async function demo(life: Lifetime): Promise<void> {
  const dataDir = await openDataDir(life, "demo");
  // Other programs take this file to mean "ready".
  rmSync(join(dataDir, "demo.json"), { force: true });
  provideKeys(dataDir);
  const saved = remember(dataDir, "sandbox.json", {
    port: await freePort(),
    signInSecret: randomSecret(),
    clientId: `test-${crypto.randomUUID()}`,
    clientSecret: randomSecret(),
  });

  const { metricsToken } = remember(dataDir, "metrics.json", { metricsToken: randomSecret() });

  const port = await webPort();
  await ensureBuilt(life);
  const sandboxPort = await freePort(saved.port);
  const mailPort = await freePort();
  const url = (process.env.PAYDESK_URL || `http://localhost:${port}`).replace(/\/+$/, "");
  const sandboxUrl = `http://${LOOPBACK}:${sandboxPort}`;
  // Set whatever the environment says, so that the demo can never reach a real provider.
  Object.assign(process.env, {
    PAYDESK_URL: url,
    PAYDESK_METRICS_TOKEN: metricsToken,
    PAYDESK_SANDBOX_URL: sandboxUrl,
    PAYDESK_ALLOWED_NETWORKS: "127.0.0.0/8,::1/128",
    STITCH_API_URL: sandboxUrl,
    STITCH_AUTH_URL: sandboxUrl,
    STITCH_TERMINALS_URL: sandboxUrl,
    SOFTYCOMP_TEST_URL: `${sandboxUrl}/SoftyCompBureauAPI`,
    SOFTYCOMP_LIVE_URL: `${sandboxUrl}/SoftyCompBureauAPI`,
    SMTP_URL: `smtp://${LOOPBACK}:${mailPort}`,
    MAIL_FROM: "Paydesk demo <paydesk@example.com>",
    OIDC_ISSUER: `${sandboxUrl}/oidc`,
    OIDC_CLIENT_ID: "paydesk",
    OIDC_CLIENT_SECRET: saved.signInSecret,
  });
  settings();

  // DATABASE_URL is often set for something else, and sample people must never land in a real database.
  await startEmbeddedDatabase(life, dataDir);
  const databaseUrl = await prepareDatabase(life);
  await checkKeys(life, "demo");
  await refuseLiveData();

  say("Starting the sandbox");
  await startProgram(life, "sandbox", programArgs("sandbox/main.ts"), {
    SANDBOX_PORT: String(sandboxPort),
    SANDBOX_SMTP_PORT: String(mailPort),
    SANDBOX_DATA_DIR: join(dataDir, "sandbox"),
    SANDBOX_SIGN_IN_SECRET: saved.signInSecret,
    SANDBOX_SIGN_IN_REDIRECT: `${url}/api/auth/callback/oidc`,
  });
  const stitch = await prepareSample(sandboxUrl, saved);
  await connectSampleTerminals(sandboxUrl, saved.clientId);
  const apiClient = await sampleApiClient(dataDir);
  await Promise.all([startWorkerProcess(life), startWeb(life, LOOPBACK, port)]);

  writePrivate(dataDir, "demo.json", { url, sandboxUrl, databaseUrl, metricsToken, stitch, apiClient });
  console.log(
    `\nPaydesk is ready at ${url}\n\n  Sandbox control  ${sandboxUrl}/control\n  Data             ${dataDir}\n\nPress Ctrl-C to stop.`,
  );
  await life.ended;
}

async function webPort(): Promise<number> {
  if (process.env.PORT || process.env.PAYDESK_URL)
    return requirePort(process.env.PORT || String(DEFAULT_PORT), LOOPBACK);
  const port = await freePort(...Array.from({ length: 10 }, (_, index) => DEFAULT_PORT + index));
  if (port !== DEFAULT_PORT) say(`Port ${DEFAULT_PORT} is in use, so Paydesk takes ${port}`);
  return port;
}
