import pino, { type DestinationStream, type Logger } from "pino";
import { describeError } from "@/lib/logging/error";
import { maskLine } from "@/lib/logging/mask";
import { currentRequestId } from "@/lib/logging/request";

export function createLog(level: string, destination?: DestinationStream): Logger {
  return pino(
    {
      level,
      mixin: () => ({ requestId: currentRequestId() }),
      serializers: { err: describeError, error: describeError },
      // The finished line is masked, so that no way of calling the logger goes round it.
      hooks: { streamWrite: maskLine },
    },
    destination,
  );
}

export const log = createLog(process.env.LOG_LEVEL ?? "info");
