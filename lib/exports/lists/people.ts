import { listAccounts } from "@/lib/accounts/list";
import { CONDITION_LABELS, conditionOf } from "@/lib/accounts/rules";
import { listBeneficiaries } from "@/lib/beneficiaries/list";
import { listCustomers } from "@/lib/customers/list";
import { grantHealth } from "@/lib/grants/words";
import { listLinks } from "@/lib/linking/list";
import { standingOf } from "@/lib/linking/rules";
import { VERIFICATION_LABELS } from "@/lib/verifications/words";
import { ACCOUNT, CUSTOMER, idAndTime, inWords, text, time } from "../columns";
import { listExport } from "../define";

export const PEOPLE_EXPORTS = {
  "/customers": listExport("Customers", listCustomers, [
    ...idAndTime("Added"),
    text("Name", (row) => row.name),
    text("Email", (row) => row.email),
    text("Phone", (row) => row.phone),
    text("External id", (row) => row.externalId),
  ]),
  "/payouts/beneficiaries": listExport("Beneficiaries", listBeneficiaries, [
    ...idAndTime("Added"),
    text("Name", (row) => row.name),
    ...ACCOUNT,
    text("Verification", (row) => row.verification && VERIFICATION_LABELS[row.verification]),
  ]),
  "/linked-accounts": listExport("Linked accounts", listAccounts, [
    ...idAndTime("Linked"),
    ...ACCOUNT,
    text("Status", (row) => CONDITION_LABELS[conditionOf(row)]),
    ...CUSTOMER,
    text("Holder", (row) => row.name),
    text("Token health", (row) => grantHealth(row.grant).label),
    time("Token expires", ({ grant }) => (grant.state === "active" ? grant.expiresAt : null)),
  ]),
  "/linked-accounts/links": listExport("Account links", listLinks, [
    ...idAndTime("Created"),
    text("Status", (row) => inWords(standingOf(row))),
    ...CUSTOMER,
    time("Expires", (row) => row.expiresAt),
  ]),
};
