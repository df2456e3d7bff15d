import { initGraphQLTada } from "gql.tada";
import type { introspection } from "./schema-types";

/** Types an operation's variables and result from `schema.graphql`. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: {
    Money: { quantity: string; currency: string };
    Decimal: string;
    Json: Record<string, string>;
    Date: string;
    URL: string;
    UInt: number;
    Cursor: string;
    EmailAddress: string;
    CountryCode: string;
  };
}>();
