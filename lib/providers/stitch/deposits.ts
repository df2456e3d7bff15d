import { z } from "zod";
import { graphql } from "./graphql";
import { text } from "./text";
import { date, money, read } from "./transform";

const DepositFields = graphql(`
  fragment DepositFields on DirectDeposit { amount reference receivedAt paymentMethod }
`);

export const ListDeposits = graphql(
  `query ListDirectDeposits($first: UInt!, $after: Cursor, $filter: DirectDepositFilterInput, $whole: Boolean!) {
    client {
      list: directDeposits(first: $first, after: $after, filter: $filter) {
        pageInfo { hasNextPage endCursor }
        edges { node { id ...DepositFields @include(if: $whole) } }
      }
    }
  }`,
  [DepositFields],
);

export const GetDeposit = graphql(`query GetDirectDeposit($id: ID!) { node(id: $id) { ...DepositFields } }`, [
  DepositFields,
]);

const depositNode = z.object({ amount: money, reference: text, receivedAt: date, paymentMethod: text.nullish() });

export interface PastDeposit {
  kind: "deposit";
  amount: number;
  reference: string;
  method: string | null;
  createdAt: Date;
}

export function toPastDeposit(node: unknown): PastDeposit {
  const { amount, reference, receivedAt, paymentMethod } = read(depositNode, node, "direct deposit");
  return { kind: "deposit", amount, reference, method: paymentMethod ?? null, createdAt: receivedAt };
}
