import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "@playwright/test";
import { spawnNode, stopProcess } from "@/cli/children";
import { freePort } from "@/cli/ports";
import { controlOf } from "@/test/control";
import { paydesk, scratchDir } from "./process";

/** `paydesk serve` on an empty database, with a sandbox process as its sign-in server and as Stitch. */
export async function startEmptyInstall(browser: Browser) {
  const dir = scratchDir();
  const [port, sandboxPort] = [await freePort(), await freePort()];
  const [url, sandboxUrl] = [`http://localhost:${port}`, `http://127.0.0.1:${sandboxPort}`];
  const secret = crypto.randomUUID();
  const sandbox = spawnNode(["--import", "tsx", "sandbox/main.ts"], {
    env: {
      SANDBOX_PORT: String(sandboxPort),
      SANDBOX_DATA_DIR: join(dir, "sandbox"),
      SANDBOX_SIGN_IN_SECRET: secret,
      SANDBOX_SIGN_IN_REDIRECT: `${url}/api/auth/callback/oidc`,
    },
  });
  await once(sandbox, "message");

  async function serve() {
    const started = paydesk(["serve"], {
      PAYDESK_DATA_DIR: join(dir, "serve"),
      PAYDESK_HOST: "127.0.0.1",
      PAYDESK_URL: url,
      PORT: String(port),
      OIDC_ISSUER: `${sandboxUrl}/oidc`,
      OIDC_CLIENT_ID: "paydesk",
      OIDC_CLIENT_SECRET: secret,
      STITCH_API_URL: sandboxUrl,
      STITCH_AUTH_URL: sandboxUrl,
    });
    if (await started.ready) return started;
    await stopProcess(sandbox);
    throw new Error(`Paydesk did not start:\n${started.output()}`);
  }
  let run = await serve();
  const contexts = [];
  const errors = [];
  const logged = () => run.output().match(/^.*("level":[56]0|⨯).*$/gm) ?? [];

  return {
    url,
    ...controlOf(sandboxUrl),
    /** The link that the latest start printed, if it printed one. */
    setupLink: () => run.output().match(/http\S+\/setup\/\w+/)?.[0],
    /** A browser of its own, not signed in. */
    async visitor(): Promise<Page> {
      const context = await browser.newContext({ baseURL: url });
      contexts.push(context);
      context.on("weberror", (error) => errors.push(error.error().message));
      return context.newPage();
    },
    closeBrowsers: () => Promise.all(contexts.splice(0).map((context) => context.close())),
    /** Script errors in its browsers, and errors in its log. */
    errors: () => [...errors, ...logged()],
    async restart() {
      await run.stop();
      errors.push(...logged());
      run = await serve();
    },
    async stop() {
      await this.closeBrowsers();
      await Promise.all([run.stop(), stopProcess(sandbox)]);
      rmSync(dir, { recursive: true, force: true });
    },
  };
}

export type Install = Awaited<ReturnType<typeof startEmptyInstall>>;

/** Signs in from any page that offers it, and waits to be back in Paydesk. */
export async function signInAs(page: Page, person: string) {
  const { origin } = new URL(page.url());
  await page.getByRole("button", { name: /^Sign in/ }).click();
  await page.getByRole("button", { name: person }).click();
  await page.waitForURL((url) => url.origin === origin);
}
