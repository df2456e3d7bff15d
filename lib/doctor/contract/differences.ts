import {
  coerceInputValue,
  type GraphQLSchema,
  getOperationAST,
  isInputType,
  NoDeprecatedCustomRule,
  typeFromAST,
  validate,
} from "graphql";
import { misreadNames } from "./names";
import type { Operation } from "./rehearse";

export interface Difference {
  operation: string;
  cause: string;
  /** The call will be refused or misread. Otherwise it works, but may not always. */
  breaking: boolean;
}

/** Every way in which these operations do not fit a schema. */
export function differencesOf(schema: GraphQLSchema, operations: Operation[]): Difference[] {
  return operations.flatMap((operation) => {
    const refusals = [
      ...validate(schema, operation.document).map(({ message }) => message),
      ...refusedInputs(schema, operation),
    ];
    const retiring = validate(schema, operation.document, [NoDeprecatedCustomRule]);
    return [
      ...refusals.map((cause) => ({ cause, breaking: true })),
      ...misreadNames(schema, operation.document),
      ...retiring.map(({ message }) => ({ cause: message, breaking: false })),
    ].map((difference) => ({ ...difference, operation: operation.name }));
  });
}

/** Validating a document says nothing of what is put in its variables. */
function refusedInputs(schema: GraphQLSchema, { document, variables }: Operation): string[] {
  const causes = new Set<string>();
  const strangers = new Map<string, Set<unknown>>();
  for (const definition of getOperationAST(document)?.variableDefinitions ?? []) {
    const type = typeFromAST(schema, definition.type);
    // The document's validation has reported a type that is missing.
    if (!type || !isInputType(type)) continue;
    const name = definition.variable.name.value;
    for (const values of variables) {
      coerceInputValue(values[name], type, (path, value, { message }) => {
        const list = /does not exist in "(\w+)" enum/.exec(message)?.[1];
        // One line for an enum, since it may lack thirty banks.
        if (list) strangers.set(list, (strangers.get(list) ?? new Set()).add(value));
        else causes.add(`In ${[`$${name}`, ...path].join(".")}: ${message}`);
      });
    }
  }
  return [
    ...causes,
    ...[...strangers].map(([list, values]) => `Paydesk can send ${[...values].join(", ")}, which ${list} lacks.`),
  ];
}
