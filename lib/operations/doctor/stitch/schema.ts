import { type GraphQLSchema, NoDeprecatedCustomRule, validate } from "graphql";
import { counted, listOf } from "@/lib/base/counts";
import { caught, ProviderError } from "@/lib/providers/errors";
import { dryRun, type Operation } from "@/lib/providers/stitch/capabilities/dry-run";
import { refusalsOf } from "@/lib/providers/stitch/capabilities/refusals";
import type { Use } from "@/lib/providers/stitch/capabilities/use";
import { USES } from "@/lib/providers/stitch/capabilities/uses/all";
import type { Scope, StitchClient } from "@/lib/providers/stitch/client";
import { gapsIn } from "@/lib/providers/stitch/gaps";
import { introspect } from "@/lib/providers/stitch/introspect";
import { failed, notChecked, note, ok, said, warning } from "../findings";
import type { Finding } from "../types";
import { misreadNames } from "./names";

const REPORT = "report these lines to Paydesk's maintainers, or upgrade Paydesk";

/** Stitch names no successor, and Paydesk does without it where it is gone. */
const KNOWN_DEPRECATED = "Settlement.transactions";

/** Compares all that Paydesk can send to Stitch's GraphQL API with the schema that Stitch itself gives. */
export async function checkSchema(client: StitchClient, scope: Scope, scopes: Scope[]): Promise<Finding[]> {
  const schema = await caught(introspect(client, scope));
  const findings =
    schema && !(schema instanceof ProviderError)
      ? await compare(schema, scopes)
      : [
          notChecked(
            "Schema",
            `Stitch did not give its schema, so no operation was compared with it. ${schema ? said(schema) : "Paydesk sends only what every edition accepts."}`,
            "Ask Stitch to allow introspection, or run paydesk rehearse with a test client.",
          ),
        ];
  const rest = [
    scopes.includes("client_disbursement") && "payouts",
    scopes.includes("client_vault_proxy") && "Vault charges",
  ];
  const unseen = rest.flatMap((feature) => feature || []);
  if (unseen.length > 0) findings.push(notChecked("REST calls", `Those that send ${listOf(unseen)} are in no schema.`));
  return findings;
}

interface Difference {
  operation: string;
  cause: string;
  /** The call will be refused or misread. Otherwise it works, but may not always. */
  breaking: boolean;
}

function differencesOf(schema: GraphQLSchema, operation: Operation): Difference[] {
  const retiring = validate(schema, operation.document, [NoDeprecatedCustomRule]).filter(
    ({ message }) => !message.includes(KNOWN_DEPRECATED),
  );
  return [
    ...refusalsOf(schema, operation).causes.map((cause) => ({ cause, breaking: true })),
    ...misreadNames(schema, operation.document),
    ...retiring.map(({ message }) => ({ cause: message, breaking: false })),
  ].map((difference) => ({ ...difference, operation: operation.name }));
}

async function compare(schema: GraphQLSchema, scopes: Scope[]): Promise<Finding[]> {
  const gaps = gapsIn(schema);
  const findings: Finding[] = [];
  const notOffered: string[] = [];
  const [all, differing, reported] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const use of Object.values<Use>(USES)) {
    const operations = await dryRun(use, gaps);
    if (use.optional && operations.some((operation) => refusalsOf(schema, operation).always)) {
      notOffered.push(use.feature);
      continue;
    }
    // A term shares its feature's operations, and what is wrong with those has been said.
    const differences = operations
      .flatMap((operation) => differencesOf(schema, operation))
      .filter(({ operation, cause }) => !reported.has(`${use.needs} ${operation} ${cause}`));
    for (const { operation, cause } of differences) reported.add(`${use.needs} ${operation} ${cause}`);
    for (const { name } of operations) all.add(name);
    for (const { operation } of differences) differing.add(operation);
    if (differences.length > 0) findings.push({ ...judge(use, scopes, differences), details: group(differences) });
  }
  const matching = all.size - differing.size;
  const summary =
    differing.size === 0
      ? ok("Schema", `All ${all.size} operations, their inputs and the statuses that they read match Stitch's.`)
      : note("Schema", `${matching} of ${counted(all.size, "operation")} match Stitch's. The others are below.`);
  if (notOffered.length > 0)
    findings.unshift({ ...note("Edition", "It lacks these, so Paydesk does not offer them."), details: notOffered });
  return [summary, ...findings];
}

/** A fragment's fault shows in each operation that has it, and is said once. */
function group(differences: Difference[]): string[] {
  const causes = new Map<string, Set<string>>();
  for (const { operation, cause } of differences) causes.set(cause, (causes.get(cause) ?? new Set()).add(operation));
  return [...causes].map(([cause, operations]) => `${cause} (${[...operations].join(", ")})`);
}

function judge({ feature, needs, otherwise }: Use, scopes: Scope[], differences: Difference[]): Finding {
  const subject = feature.charAt(0).toUpperCase() + feature.slice(1);
  const differs = "Stitch's API is not as Paydesk assumes.";
  const lacking = needs.filter((scope) => !scopes.includes(scope));
  if (lacking.length > 0) {
    const message = `${differs} That affects nothing now, since this connection lacks the scope ${listOf(lacking)}.`;
    return note(subject, message, `Before you ask Stitch for it, ${REPORT}.`);
  }
  if (!differences.some(({ breaking }) => breaking)) {
    const message = `${differs} Calls will be accepted, but Paydesk may not follow every answer.`;
    return warning(subject, message, `Please ${REPORT}.`);
  }
  return otherwise
    ? warning(subject, `${differs} Money can still move, but ${otherwise}.`, `Please ${REPORT}.`)
    : failed(
        subject,
        `${differs} The calls below will be refused or misread.`,
        `Do not use this feature yet, and ${REPORT}.`,
      );
}
