import { HOUR, SECOND } from "@/lib/base/clock";
import { AppError } from "@/lib/base/errors";
import { log } from "@/lib/base/logging/log";
import { turns } from "@/lib/base/turns";
import { ReaderProcess } from "./process";

const inTurn = turns("readers", 2);
/** A process is kept so that the next file need not wait for one to start. In development it would keep old code. */
const KEPT_FOR = process.env.NODE_ENV === "development" ? SECOND : HOUR;

const STOPPED =
  "Reading this file stopped unexpectedly, and nothing changed. Try again, or split it into smaller files.";

interface Pool {
  kept?: { reader: ReaderProcess; expiry: NodeJS.Timeout };
}

// One for the process, however often this module is loaded.
const POOL = Symbol.for("paydesk.readers");
const shared = globalThis as { [POOL]?: Pool };
shared[POOL] ??= {};
const pool = shared[POOL];

type Reader = (...args: never[]) => object;

/**
 * The function `name` of `file`, run in another process, so that no file can stall this one or use up its memory.
 * It must be pure, and take and give plain data. Each sender has one file read at a time.
 */
export function apart<Read extends Reader>(
  file: `${string}.ts`,
  name: string,
): (senderId: string, ...args: Parameters<Read>) => Promise<Awaited<ReturnType<Read>>> {
  return (senderId, ...args) =>
    inTurn(senderId, async (): Promise<Awaited<ReturnType<Read>>> => {
      try {
        const reader = takeKept() ?? new ReaderProcess();
        const result = await reader.run({ file, name, args });
        if (reader.grown) reader.end();
        keep(reader.grown ? new ReaderProcess() : reader);
        return result as Awaited<ReturnType<Read>>;
      } catch (error) {
        log.error({ err: error, reader: name }, "A file's reader stopped");
        throw new AppError("unavailable", STOPPED);
      }
    });
}

function takeKept(): ReaderProcess | undefined {
  const { reader, expiry } = pool.kept ?? {};
  clearTimeout(expiry);
  pool.kept = undefined;
  return reader?.alive ? reader : undefined;
}

function keep(reader: ReaderProcess): void {
  const endKept = () => takeKept()?.end();
  endKept();
  pool.kept = { reader, expiry: setTimeout(endKept, KEPT_FOR).unref() };
}
