import { type ChildProcess, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MINUTE } from "@/lib/base/clock";
import type { Answer, Job } from "./messages";

/** The largest files within the limits need under 384. */
const HEAP_MEGABYTES = 512;
const GROWN_BYTES = 100 * 2 ** 20;
const LONGEST_JOB = 2 * MINUTE;

/** A process that does one job at a time. It runs the sources, which every build and package has beside it. */
export class ReaderProcess {
  readonly #child: ChildProcess;
  /** The end of what it has printed. */
  #output = "";
  #heapBytes = 0;

  constructor() {
    // Not `new URL(…)`, which the web app's bundler turns into the address of a static asset.
    const here = dirname(fileURLToPath(import.meta.url));
    const loader = pathToFileURL(join(here, "../../../../cli/typescript.js")).href;
    const args = [`--max-old-space-size=${HEAP_MEGABYTES}`, "--import", loader, join(here, "main.ts")];
    this.#child = spawn(process.execPath, args, {
      stdio: ["ignore", "ignore", "pipe", "ipc"],
      serialization: "advanced",
    });
    const note = (text: unknown) => {
      this.#output = `${this.#output}${text}`.slice(-4000);
    };
    this.#child.on("error", note).stderr?.on("data", note);
    // It does not keep this process alive, and ends with it. During a job, the deadline does.
    for (const handle of [this.#child, this.#child.channel, this.#child.stderr as Socket | null]) handle?.unref();
  }

  get alive(): boolean {
    return this.#child.connected;
  }

  /** A large file leaves it with memory that it is slow to give back. */
  get grown(): boolean {
    return this.#heapBytes > GROWN_BYTES;
  }

  /** Rejects if the process ends first. */
  run(job: Job): Promise<object> {
    const child = this.#child;
    const deadline = setTimeout(() => this.end(), LONGEST_JOB);
    return new Promise<object>((resolve, reject) => {
      const lists: Record<string, unknown[]> = {};
      child.on("message", (answer: Answer) => {
        if ("rest" in answer) {
          this.#heapBytes = answer.heapBytes;
          return resolve({ ...answer.rest, ...lists });
        }
        lists[answer.key] ??= [];
        lists[answer.key]?.push(...answer.items);
      });
      child.on("close", (code, signal) => {
        const how = child.killed ? "ran out of time" : `ended with ${signal ?? `exit code ${code}`}`;
        reject(new Error(`The reader ${how}. ${this.#output}`));
      });
      child.send(job);
    }).finally(() => {
      clearTimeout(deadline);
      child.removeAllListeners("message").removeAllListeners("close");
    });
  }

  end(): void {
    this.#child.kill("SIGKILL");
  }
}
