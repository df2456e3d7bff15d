import { expect, test } from "vitest";
import { graphqlError } from "./errors";

const kindOf = (code, reason = undefined, access: "read" | "write" = "read", path = ["field"]) =>
  graphqlError({ errors: [{ message: "m", path, extensions: { code, reason } }] }, access).kind;

test.each([
  ["FORBIDDEN", undefined, "refused"],
  ["BAD_USER_INPUT", undefined, "refused"],
  ["REAUTHORIZATION_REQUIRED", undefined, "needs_customer"],
  ["RESULT_PENDING", undefined, "retry"],
  ["NOT_IMPLEMENTED_ERROR", undefined, "refused"],
  ["GRAPHQL_PARSE_FAILED", undefined, "refused"],
  ["INTERNAL_SERVER_ERROR", undefined, "unknown"],
  ["RESOURCE_UNAVAILABLE", "bank_unavailable", "retry"],
  ["RESOURCE_UNAVAILABLE", "bank_field_temporarily_unresponsive", "retry"],
  ["RESOURCE_UNAVAILABLE", "unable_to_connect", "retry"],
  ["RESOURCE_UNAVAILABLE", "feature_unsupported_by_bank", "refused"],
  ["RESOURCE_UNAVAILABLE", "bank_verification_required", "needs_customer"],
  ["VERIFICATION_ERROR", "technical_error", "retry"],
  ["VERIFICATION_ERROR", "invalid_account_type", "refused"],
  ["VERIFICATION_ERROR", "invalid_branch_number", "refused"],
  ["VERIFICATION_ERROR", "invalid_account_number", "refused"],
  ["VERIFICATION_ERROR", "instituition_not_supported", "refused"],
  ["VERIFICATION_ERROR", "invalid_account_number_length", "refused"],
  ["VERIFICATION_ERROR", "bond_account_not_allowed", "refused"],
  ["USER_INTERACTION_REQUIRED", undefined, "needs_customer"],
  ["PAYMENT_INCOMPLETE", "PENDING", "refused"],
  ["NONCE_DUPLICATE", undefined, "unknown"],
  ["RESOURCE_UNAVAILABLE", "a_new_reason", "unknown"],
  ["A_NEW_CODE", undefined, "unknown"],
])("%s (%s) is %s", (code, reason, kind) => {
  expect(kindOf(code, reason)).toBe(kind);
});

test("UNAUTHENTICATED is read from the top of the reply", () => {
  const reply = { errors: [{ message: "expired" }], extensions: { code: "UNAUTHENTICATED" } };
  expect(graphqlError(reply, "write")).toMatchObject({ kind: "retry", code: "unauthenticated" });
});

test("a mutation that ran is never called refused or safe to repeat", () => {
  expect(kindOf("FORBIDDEN", undefined, "write", ["clientRefundInitiate", "refund", "status"])).toBe("unknown");
  expect(kindOf("RESULT_PENDING", undefined, "write")).toBe("unknown");
  const errors = [{ message: "no path", extensions: { code: "FORBIDDEN" } }];
  expect(graphqlError({ data: { made: { id: "1" } }, errors }, "write").kind).toBe("unknown");
  expect(graphqlError({ data: { __typename: "Mutation", made: null }, errors }, "write").kind).toBe("refused");
});
