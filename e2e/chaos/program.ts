import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { stopProcess, waitFor } from "@/cli/children";
import { root } from "@/cli/install.js";

interface Options {
  args: string[];
  env?: Record<string, string>;
  /** Answers 200 once it is ready. Without one, it is ready when it sends a message. */
  healthUrl?: string;
}

/** A Node.js process that can be killed and started again, with one log for all its lives. */
export class Program {
  /** How it ended, each time that nobody had asked it to. */
  readonly crashes: string[] = [];
  #child?: ChildProcess;
  #starting: Promise<void> = Promise.resolve();

  constructor(
    readonly name: string,
    readonly logs: string,
    readonly options: Options,
  ) {}

  start(): Promise<void> {
    this.#starting = this.#launch();
    return this.#starting;
  }

  /** Starts it again if it has crashed, as a supervisor would. */
  async revive(): Promise<void> {
    await this.#starting;
    if (!this.#child) await this.start();
  }

  async kill(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (child) await stopProcess(child, "SIGKILL");
  }

  get pid(): number | undefined {
    return this.#child?.pid;
  }

  /** Holds it still for as long as the work takes. */
  async paused(work: () => Promise<void>): Promise<void> {
    this.#child?.kill("SIGSTOP");
    await work().finally(() => this.#child?.kill("SIGCONT"));
  }

  tell(message: number): void {
    this.#child?.send(message);
  }

  async #launch(): Promise<void> {
    const { args, env, healthUrl } = this.options;
    const file = join(this.logs, `${this.name}.log`);
    const log = openSync(file, "a");
    const follower = pathToFileURL(join(root, "cli/follow-parent.js")).href;
    const child = spawn(process.execPath, ["--import", follower, ...args], {
      cwd: root,
      env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", ...env },
      stdio: ["ignore", log, log, "ipc"],
      detached: process.platform !== "win32",
    });
    closeSync(log);
    this.#child = child;

    let spoke = false;
    child.once("message", () => {
      spoke = true;
    });
    child.once("exit", (code, signal) => {
      if (this.#child !== child) return;
      this.#child = undefined;
      this.crashes.push(signal ?? `exit code ${code}`);
    });
    const healthy = (url: string) =>
      fetch(url).then(
        (response) => response.ok,
        () => false,
      );
    const ready = await waitFor(async () => this.#child !== child || (healthUrl ? healthy(healthUrl) : spoke), 180);
    if (!ready || this.#child !== child) throw new Error(`${this.name} did not start. See ${file}.`);
  }
}
