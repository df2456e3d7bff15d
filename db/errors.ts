/** PostgreSQL's classes for a lost connection, a deadlock, a lack of resources and a shutdown; then the driver's codes. */
const PASSING = /^((08|40|53|57)[0-9A-Z]{3}|CONNECTION_\w+|CONNECT_TIMEOUT|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT)$/;

/** Whether an error says that the database was unable just then, and nothing about what it was asked. */
export function isPassing(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return ("code" in error && PASSING.test(String(error.code))) || isPassing(error.cause);
}
