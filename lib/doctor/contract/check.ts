import type { GraphQLSchema } from "graphql";
import { counted } from "@/lib/counts";
import { ProviderError } from "@/lib/providers/errors";
import type { Scope, StitchClient } from "@/lib/providers/stitch/client";
import { introspect } from "@/lib/providers/stitch/introspect";
import { failed, listOf, notChecked, note, ok, said, warning } from "../findings";
import type { Finding } from "../types";
import { differencesOf } from "./differences";
import { type Operation, rehearse } from "./rehearse";
import { USES, type Use } from "./uses";

const REPORT = "report these lines to Paydesk's maintainers, or upgrade Paydesk";

/** Compares all that Paydesk can send to Stitch's GraphQL API with the schema that Stitch itself gives. */
export async function checkContract(client: StitchClient, scope: Scope, scopes: Scope[]): Promise<Finding[]> {
  const schema = await introspect(client, scope);
  const findings =
    schema instanceof ProviderError
      ? [
          notChecked(
            "Schema",
            `Stitch did not give its schema, so no operation was compared with it. ${said(schema)}`,
            "Ask Stitch to allow introspection, or try each feature with a test client first.",
          ),
        ]
      : await compare(schema, scopes);
  const rest = [
    scopes.includes("client_disbursement") && "payouts",
    scopes.includes("client_vault_proxy") && "Vault charges",
  ];
  const unseen = rest.flatMap((feature) => feature || []);
  if (unseen.length > 0) findings.push(notChecked("REST calls", `Those that send ${listOf(unseen)} are in no schema.`));
  return findings;
}

async function compare(schema: GraphQLSchema, scopes: Scope[]): Promise<Finding[]> {
  const findings: Finding[] = [];
  const [all, differing] = [new Set<string>(), new Set<string>()];
  for (const use of USES) {
    const operations = await rehearse(use);
    const differences = differencesOf(schema, operations);
    for (const { name } of operations) all.add(name);
    for (const { operation } of differences) differing.add(operation);
    const lines = (breaking: boolean) => group(differences.filter((difference) => difference.breaking === breaking));
    findings.push(...judge(use, scopes, lines(true), lines(false)));
  }
  const matching = all.size - differing.size;
  const summary =
    differing.size === 0
      ? ok("Schema", `All ${all.size} operations, their inputs and the statuses that they read match Stitch's.`)
      : note("Schema", `${matching} of ${counted(all.size, "operation")} match Stitch's. The others are below.`);
  return [summary, ...findings];
}

/** A fragment's fault shows in each operation that has it, and is said once. */
function group(differences: { operation: Operation["name"]; cause: string }[]): string[] {
  const causes = new Map<string, Set<string>>();
  for (const { operation, cause } of differences) causes.set(cause, (causes.get(cause) ?? new Set()).add(operation));
  return [...causes].map(([cause, operations]) => `${cause} (${[...operations].join(", ")})`);
}

function judge({ feature, needs, otherwise }: Use, scopes: Scope[], breaking: string[], drifting: string[]): Finding[] {
  const details = [...breaking, ...drifting];
  if (details.length === 0) return [];
  const differs = "Stitch's API is not as Paydesk assumes.";
  const lacking = needs.filter((scope) => !scopes.includes(scope));

  function finding(): Finding {
    if (lacking.length > 0) {
      const message = `${differs} That affects nothing now, since this connection lacks the scope ${listOf(lacking)}.`;
      return note(feature, message, `Before you ask Stitch for it, ${REPORT}.`);
    }
    if (breaking.length === 0) {
      return warning(
        feature,
        `${differs} Calls will be accepted, but Paydesk may not follow every answer.`,
        `Please ${REPORT}.`,
      );
    }
    return otherwise
      ? warning(feature, `${differs} Money can still move, but ${otherwise}.`, `Please ${REPORT}.`)
      : failed(
          feature,
          `${differs} The calls below will be refused or misread.`,
          `Do not use this feature yet, and ${REPORT}.`,
        );
  }
  return [{ ...finding(), details }];
}
