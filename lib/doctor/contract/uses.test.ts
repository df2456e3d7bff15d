import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { getNamedType, getOperationAST, isEnumType, isInputObjectType, typeFromAST } from "graphql";
import { expect, test } from "vitest";
import { differencesOf } from "./differences";
import { ASSUMED } from "./names";
import { rehearse } from "./rehearse";
import { USES } from "./uses";

const ROOT = join(import.meta.dirname, "../../..");
const operations = (await Promise.all(USES.map(rehearse))).flat();

test("the doctor knows every operation in the product's sources", () => {
  const files = ["app", "cli", "lib"]
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(ROOT, folder, name)))
    .filter((file) => /(?<!\.test|\.d)\.tsx?$/.test(file));
  const written = files.flatMap((file) =>
    [
      ...readFileSync(file, "utf8").matchAll(
        /\b(?:graphql|parse)\(\s*[`"']\s*(?!fragment\b)(?:query|mutation|subscription|\{)\s*(\w*)/g,
      ),
    ].map(([, name]) => name || `one without a name in ${file}`),
  );
  const known = new Set(operations.map(({ name }) => name));
  expect(written.sort(), "add its call to lib/doctor/contract/uses.ts").toEqual([...known].sort());
});

test("against the schema file, the doctor finds no difference", () => {
  expect(differencesOf(ASSUMED, operations)).toEqual([]);
});

/** In the schema file for the sandbox's sake, or written in a document itself, whose validation covers them. */
const IN_NO_VARIABLE = [
  "AccountType.credit",
  "AccountType.investment",
  "AccountType.loan",
  "AccountType.other",
  "AccountType.savings",
  "AccountType.unknown",
  "AmountVariability.fixed",
  "BankAccountVerificationInput.accountType",
  "BankAccountVerificationInput.branchCode",
  "BankBeneficiaryType.public",
  "ClientPaymentAuthorizationRequestCreatePayerInput.identityNumber",
  "ClientPaymentInitiationRequestCreateInput.merchant",
  "DateFilterInput.lte",
  "DebicheckAmendmentCollectionInformationInput.dayAdjustmentAllowed",
  "DebicheckAmendmentInput.authenticationChannel",
  "DebicheckAmendmentInput.contractReference",
  "DebicheckAmendmentInput.customer",
  "DebicheckBankId.access_bank",
  "DebicheckPayerBankInformationInput.branchCode",
  "DebicheckPaymentConsentMethodDetailsInput.authenticationChannel",
  "DirectDepositFilterInput.reference",
  "DisbursementFilterInput.nonce",
  "PaymentInitiationFilterInput.externalReference",
  "PaymentInitiationRequestFilterInput.beneficiaryReference",
  "PaymentInitiationRequestFilterInput.externalReference",
  "PaymentInitiationRequestFilterInput.payerReference",
  "PaymentInitiationRequestFilterInput.updated",
  "RefundFilterInput.nonce",
  "UserInitiatePaymentInput.merchant",
  "UserInitiatePaymentInput.payerInformation",
];

test("the doctor's samples use every input field and enum value that Paydesk can send", () => {
  const [offered, used] = [new Set(), new Set()];
  function walk(wrapped, value) {
    const type = getNamedType(wrapped);
    if (value === null || value === undefined) return;
    if (isEnumType(type)) {
      for (const { name } of type.getValues()) offered.add(`${type}.${name}`);
      used.add(`${type}.${value}`);
    }
    if (!isInputObjectType(type)) return;
    for (const [name, field] of Object.entries(type.getFields())) {
      offered.add(`${type}.${name}`);
      if (name in value) used.add(`${type}.${name}`);
      for (const item of [value[name]].flat()) walk(field.type, item);
    }
  }
  for (const { document, variables } of operations) {
    for (const { variable, type } of getOperationAST(document).variableDefinitions ?? []) {
      for (const values of variables) walk(typeFromAST(ASSUMED, type), values[variable.name.value]);
    }
  }
  const unused = [...offered].filter((name) => !used.has(name)).sort();
  expect(unused, "use it in lib/doctor/contract/samples.ts, or list it here").toEqual(IN_NO_VARIABLE);
});
