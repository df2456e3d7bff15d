import { dataDirPath, readPrivate, type Use } from "../data-dir";
import { applyDemoSettings } from "../demo-settings";
import { isLocked } from "../lock";

/** What the doctor is looking at. */
export interface Installation {
  /** Null with a database of the operator's own. */
  dataDir: string | null;
  demo: boolean;
  /** No Paydesk holds the data directory. With a database of the operator's own, this is not known. */
  stopped: boolean;
  /** It is a demo whose sandbox, which stands in for every provider, is not up. */
  sandboxDown: boolean;
}

/** Never called: while the sandbox is down, the doctor calls nothing. */
const NOWHERE = "127.0.0.1:1";

/** On a demo's data directory it takes the demo's settings, so that the sandbox's credentials go nowhere else. */
export async function findInstallation(): Promise<Installation> {
  const dataDir = dataDirPath("serve");
  const demo = readPrivate<{ command: Use }>(dataDir, "use.json").command === "demo";
  if (!demo && process.env.DATABASE_URL) return { dataDir: null, demo, stopped: false, sandboxDown: false };
  const stopped = !(await isLocked(dataDir));
  if (!demo) return { dataDir, demo, stopped, sandboxDown: false };

  // The file outlasts the demo, and another program may have its ports by now.
  const ready = stopped ? {} : readPrivate<Record<"url" | "sandboxUrl" | "smtpUrl", string>>(dataDir, "demo.json");
  const { url = `http://${NOWHERE}`, sandboxUrl = `http://${NOWHERE}`, smtpUrl = `smtp://${NOWHERE}` } = ready;
  applyDemoSettings({ url, sandboxUrl, smtpUrl, signInSecret: "unused" });
  delete process.env.DATABASE_URL;
  return { dataDir, demo, stopped, sandboxDown: !ready.sandboxUrl };
}
