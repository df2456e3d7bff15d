import { readFileSync } from "node:fs";
import { assertEnumType, buildSchema } from "graphql";

export const schema = buildSchema(
  readFileSync(new URL("../../lib/providers/stitch/schema.graphql", import.meta.url), "utf8"),
);

function valuesOf(type: string): string[] {
  return assertEnumType(schema.getType(type))
    .getValues()
    .map(({ name }) => name);
}

export const BANK_IDS = valuesOf("BankBeneficiaryBankId");
export const TRANSACTION_REASONS = valuesOf("TransactionStateReason");
