import { readFileSync } from "node:fs";
import { assertEnumType, buildSchema } from "graphql";

export const schema = buildSchema(
  readFileSync(new URL("../../lib/providers/stitch/schema.graphql", import.meta.url), "utf8"),
);

export const BANK_IDS = assertEnumType(schema.getType("BankBeneficiaryBankId"))
  .getValues()
  .map(({ name }) => name);
