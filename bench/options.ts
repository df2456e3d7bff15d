import { parseArgs } from "node:util";
import { z } from "zod";

const PARTS = [
  "pages",
  "ledger",
  "webhooks",
  "export",
  "live",
  "scripts",
  "refunds",
  "files",
  "invoices",
  "uploads",
  "memory",
  "start",
] as const;

const schema = z.object({
  payments: z.coerce.number().int().min(10_000).max(50_000_000).default(1_000_000),
  only: z.preprocess((list) => (typeof list === "string" ? list.split(",") : PARTS), z.array(z.enum(PARTS))),
  reuse: z.boolean().default(false),
});

export function readOptions(): z.output<typeof schema> {
  try {
    const options = { payments: { type: "string" }, only: { type: "string" }, reuse: { type: "boolean" } } as const;
    return schema.parse({ only: null, ...parseArgs({ options }).values });
  } catch (error) {
    console.error(error instanceof z.ZodError ? z.prettifyError(error) : (error as Error).message);
    console.error(`\nUsage: npm run bench -- [--payments 10000..50000000] [--only ${PARTS}] [--reuse]`);
    process.exit(2);
  }
}
