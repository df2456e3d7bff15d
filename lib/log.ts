import { DrizzleQueryError } from "drizzle-orm";
import pino from "pino";
import { currentRequestId } from "@/lib/logging/request";

export const log = pino({
  level: process.env.LOG_LEVEL ?? "info",
  mixin: () => ({ requestId: currentRequestId() }),
  serializers: {
    // A failed query's message lists its parameters, and PostgreSQL's `detail` can quote a whole row.
    err: (error: unknown) => {
      const cause = error instanceof DrizzleQueryError ? error.cause : error;
      return cause instanceof Error ? { message: cause.message, stack: cause.stack } : String(cause);
    },
  },
});
