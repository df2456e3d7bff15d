import { PREFIXES } from "@/lib/ids";
import { type Variant, valuesOf, variantsOf } from "./read";
import type { Schema, Schemas } from "./types";

const FORMATS: Record<string, string> = {
  "date-time": "2026-03-02T08:15:00.000Z",
  date: "2026-03-02",
  uri: "https://example.com/",
  email: "customer@example.com",
};

/** Sample text for the fields whose schemas give none. */
const SAMPLES: Record<string, string> = {
  name: "Sample Customer",
  email: "customer@example.com",
  phone: "+27825550100",
  reference: "INV-1001",
  currency: "ZAR",
  bank: "absa",
  last4: "0140",
  nonce: "0123456789abcdefghjk",
  url: "https://paydesk.example/…",
};

const NO_RAND = { quantity: "0.00", currency: "ZAR" };

/** By object, the fields that must agree with each other for its sample to make sense. */
const STORIES: Record<string, Record<string, unknown>> = {
  Payment: { payerReference: "Sample Shop", refundable: NO_RAND, refunded: NO_RAND },
  Card: { name: null },
  Payout: { warnings: [] },
  Event: {
    id: "evt_0123456789abcdefghjk",
    type: "refund.succeeded",
    data: {
      id: "ref_0123456789abcdefghjk",
      object: "refund",
      version: 3,
      status: "succeeded",
      statusReason: null,
      amount: { quantity: "100.00", currency: "ZAR" },
      reference: "INV-1042",
      paymentId: "pay_0123456789abcdefghjk",
    },
  },
};

/** Objects that the API calls by another name than their ids' kind. */
const KINDS: Record<string, string> = { linked_account: "account", collection: "payment" };

export function sampleId(noun: string): string | undefined {
  const kind = KINDS[noun] ?? noun.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  const prefix = (PREFIXES as Record<string, string>)[kind];
  return prefix && `${prefix}_0123456789abcdefghjk`;
}

/** The least that a request takes: its required fields, or its first one if none is. */
export function exampleRequest(schema: Schema, schemas: Schemas): unknown {
  return example(schema, "", { schemas, whole: false });
}

/** The least body, then that with each of its optional fields. */
export function exampleBodies(schema: Schema, schemas: Schemas): unknown[] {
  const [first = {}] = variantsOf(schema, schemas);
  const { properties = {}, required = [] } = first;
  const fuller = Object.keys(properties).map((name) => ({ ...first, required: [...required, name] }));
  return [first, ...fuller].map((one) => exampleRequest(one, schemas));
}

/** Every field of an answer. */
export function exampleAnswer(schema: Schema, schemas: Schemas): unknown {
  return example(schema, "", { schemas, whole: true });
}

interface Manner {
  schemas: Schemas;
  whole: boolean;
}

function example(schema: Schema, name: string, manner: Manner): unknown {
  const variants = variantsOf(schema, manner.schemas);
  const main = variants.find(({ type }) => type !== "null");
  if (!main) return null;
  const given = main.examples?.[0] ?? main.default;
  if (given !== undefined) return given;
  const nullable = variants.some(({ type }) => type === "null");
  if (nullable && manner.whole && !(name in SAMPLES)) return null;

  const values = valuesOf(main);
  if (values) return values.find((value) => value === "pending") ?? values[0];
  if (main.type === "array") return [example(main.items ?? {}, name, manner)];
  if (main.type === "boolean") return false;
  if (main.type === "integer" || main.type === "number") return main.minimum ?? 1;
  if (main.type !== "string") return { ...exampleObject(main, manner), ...STORIES[main.name ?? ""] };
  return (
    FORMATS[main.format ?? ""] ??
    SAMPLES[name] ??
    (name.endsWith("Id") ? sampleId(name.slice(0, -2)) : undefined) ??
    "…"
  );
}

function exampleObject({ properties = {}, required = [] }: Variant, manner: Manner): Record<string, unknown> {
  const shown = Object.entries(properties).filter(
    ([name], index) => manner.whole || (required.length > 0 ? required.includes(name) : index === 0),
  );
  const object = Object.fromEntries(shown.map(([name, schema]) => [name, example(schema, name, manner)]));
  return object.id === "…" ? { ...object, id: sampleId(String(object.object)) ?? object.id } : object;
}
