import { readFileSync } from "node:fs";
import {
  buildSchema,
  type DocumentNode,
  type FieldNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isEnumType,
  isObjectType,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from "graphql";
import { listOf } from "../findings";

/** The schema that Paydesk's readers were written for. */
export const ASSUMED = buildSchema(
  readFileSync(new URL("../../providers/stitch/schema.graphql", import.meta.url), "utf8"),
);

/** Paydesk acts on these enums' values. Those of any other, such as a failure's reason, are only shown. */
const DECIDING = ["AccountFunction", "AmendmentStatusEnum", "VerificationResult"];

/**
 * Compares the names that an answer can hold, in a `__typename` or a deciding enum, with those that Paydesk expects.
 * A query stays valid when a status is renamed, since it need not name it.
 */
export function misreadNames(schema: GraphQLSchema, document: DocumentNode): { cause: string; breaking: boolean }[] {
  const actual = namesIn(schema, document);
  return [...namesIn(ASSUMED, document)].flatMap(([field, ours]) => {
    const theirs = actual.get(field);
    if (!theirs || !(field.name.value === "__typename" || DECIDING.includes(ours.type))) return [];
    const gone = ours.names.filter((name) => !theirs.names.includes(name));
    const strange = theirs.names.filter((name) => !ours.names.includes(name));
    const parts = [
      gone.length > 0 && `lacks ${listOf(gone)}, which Paydesk expects`,
      strange.length > 0 && `can be ${listOf(strange)}, which Paydesk does not know`,
    ].filter(Boolean);
    if (parts.length === 0) return [];
    // Both at once look like a change of name, after which an everyday answer cannot be read.
    return { cause: `${theirs.type} ${parts.join(", and ")}.`, breaking: parts.length === 2 };
  });
}

/** For each field of a document that is answered with a name, the names that a schema allows. */
function namesIn(schema: GraphQLSchema, document: DocumentNode): Map<FieldNode, { type: string; names: string[] }> {
  const found = new Map<FieldNode, { type: string; names: string[] }>();
  const info = new TypeInfo(schema);
  function collect(field: FieldNode): void {
    const type = field.name.value === "__typename" ? info.getParentType() : getNamedType(info.getType());
    const names = type && namesOf(schema, type);
    if (names) found.set(field, { type: type.name, names });
  }
  visit(document, visitWithTypeInfo(info, { Field: collect }));
  return found;
}

function namesOf(schema: GraphQLSchema, type: GraphQLNamedType): string[] | null {
  if (isEnumType(type)) return type.getValues().map(({ name }) => name);
  if (isAbstractType(type)) return schema.getPossibleTypes(type).map(({ name }) => name);
  return isObjectType(type) ? [type.name] : null;
}
