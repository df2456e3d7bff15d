import { expect, test } from "vitest";
import { keyOf, keysIn, quotedIn } from "./quotes";

const REFERENCES = ["INV-10", "INV-104", "INV-1042", "INV-1042-2", "1077", "500123", "CASH", "M001", "M001-2027-01"];

test.each([
  ["ACB CREDIT inv 1042 ACME", ["INV-1042"]],
  ["INV1042", ["INV-1042"]],
  ["Acme/INV-10", ["INV-10"]],
  ["INV-1042-2", ["INV-1042-2"]],
  ["INV-104 2 JAN", ["INV-104"]],
  ["M001202701", ["M001-2027-01"]],
  ["M001 2027 01", ["M001-2027-01"]],
  ["INV-10 AND INV-104", ["INV-10", "INV-104"]],
  ["1077", ["1077"]],
  ["EFT 500123 ACME", ["500123"]],
  ["ATM 1077 SANDTON", []],
  ["CASH DEPOSIT", []],
  ["XINV-1042", []],
  ["INV-10420", []],
  ["INV-••••1042", []],
])("%s quotes %j", (text, expected) => {
  const found = REFERENCES.filter((each) => keysIn(text).includes(keyOf(each))).map((reference) => ({ reference }));
  expect(quotedIn(text, found).map(({ reference }) => reference)).toEqual(expected);
});
