import { type DocumentNode, getOperationAST, print } from "graphql";
import { caught, ProviderError } from "@/lib/providers/errors";
import type { StitchClient } from "@/lib/providers/stitch/client";
import type { Use } from "./uses";

export interface Operation {
  name: string;
  document: DocumentNode;
  /** Each set of variables that it was called with, as JSON would carry them. */
  variables: Record<string, unknown>[];
}

/**
 * Runs a feature's real calls with a client that writes down each operation in place of sending it. So the doctor
 * sees the very variables that the code builds. The client has no address and no credentials.
 */
export async function rehearse({ calls, doesWithout }: Use): Promise<Operation[]> {
  const operations = new Map<string, Operation>();
  const client: StitchClient = {
    connectionId: "",
    clientId: "",
    credentials: { clientSecret: "" },
    apiUrl: "",
    authUrl: "",
    async insteadOfSending(document, variables) {
      const text = print(document);
      const name = getOperationAST(document)?.name?.value ?? "unnamed";
      const operation = operations.get(text) ?? { name, document, variables: [] };
      operation.variables.push(JSON.parse(JSON.stringify(variables)));
      operations.set(text, operation);
      // With this answer, a call that has a second way of asking shows that too.
      throw new ProviderError("refused", "graphql_validation_failed", "This was a rehearsal.");
    },
  };
  await Promise.all(calls(client).map(caught));
  return [...operations.values()].filter(({ name }) => name !== doesWithout);
}
