import type { TadaDocumentNode } from "gql.tada";
import { buildClientSchema, type GraphQLSchema, getIntrospectionQuery, type IntrospectionQuery, parse } from "graphql";
import { caught, ProviderError } from "../errors";
import type { Scope, StitchClient } from "./client";
import { unreadable } from "./errors";
import { execute } from "./transport";

/** The schema that Stitch says it has, or why it did not say. */
export async function introspect(client: StitchClient, scope: Scope): Promise<GraphQLSchema | ProviderError> {
  function ask(inputValueDeprecation: boolean): Promise<IntrospectionQuery | ProviderError> {
    const query = parse(getIntrospectionQuery({ descriptions: false, inputValueDeprecation }));
    return caught(execute(client, scope, query as TadaDocumentNode<IntrospectionQuery, object>, {}));
  }
  // A newer server hides its deprecated inputs unless asked for them, and an older one refuses the question.
  let answer = await ask(true);
  if (answer instanceof ProviderError && answer.kind !== "retry") answer = await ask(false);
  if (answer instanceof ProviderError) return answer;
  try {
    // What is wrong with a part that Paydesk does not use is no concern of ours.
    return buildClientSchema(answer, { assumeValid: true });
  } catch {
    return unreadable("schema");
  }
}
