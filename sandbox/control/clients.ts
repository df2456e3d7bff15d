import { createPublicKey } from "node:crypto";
import { z } from "zod";
import { unguessable } from "../random";
import { type Client, clients, PAGE_METHODS } from "../stitch/books";
import { addSampleHistory } from "../stitch/sample-history";
import { CLIENT_SCOPES, LIFETIME_SECONDS, USER_SCOPES } from "../stitch/tokens";
import { clientById, command, quantity } from "./command";

const days = z.number().int().min(1).max(3650);

const clientInput = z
  .object({
    id: z.string().min(1),
    secret: z.string().min(1),
    secrets: z.array(z.string().min(1)),
    publicKey: z.string().refine(isRsaKey, "must be an RSA public key or certificate, in PEM").nullable(),
    name: z.string(),
    scopes: z.array(z.string()),
    redirectUrls: z.array(z.url()),
    float: quantity.nullable(),
    settlementFee: quantity,
    cardFeePercent: z.number().min(0).max(100),
    methods: z.array(z.enum(PAGE_METHODS)),
  })
  .partial();

function isRsaKey(pem: string): boolean {
  try {
    return createPublicKey(pem).asymmetricKeyType === "rsa";
  } catch {
    return false;
  }
}

/** Creates a client, or changes what is given of one. Its float is set only when it is new. */
function saveClient({ secret, float = 250_000_00, ...changes }: z.output<typeof clientInput>): Client {
  const before = clients.get(changes.id ?? "") ?? {
    id: `test-${crypto.randomUUID()}`,
    secrets: [unguessable()],
    publicKey: null,
    name: "Sample merchant",
    scopes: CLIENT_SCOPES,
    redirectUrls: [],
    float,
  };
  return clients.put({ ...before, ...(secret && { secrets: [secret] }), ...changes });
}

/** Assumed: the guides name only one of its keys, and the others are the schema's fields for a client. */
function credentialsFile(client: Client): object {
  return {
    client: {
      id: client.id,
      secret: client.secrets[0],
      name: client.name,
      environment: "test",
      allowedScopes: [...client.scopes, ...USER_SCOPES],
      redirectUrls: client.redirectUrls,
      accessTokenLifetime: LIFETIME_SECONDS.user,
      slidingRefreshTokenLifetime: LIFETIME_SECONDS.refresh,
    },
  };
}

export const CLIENT_COMMANDS = {
  clients: command(clientInput, (input) => {
    const { float, settlementFee, secrets, ...client } = saveClient(input);
    return { ...client, secret: secrets[0] };
  }),

  credentials: command(
    clientInput.pick({ name: true, redirectUrls: true }).extend({ days: days.optional() }),
    ({ days, ...input }) => {
      const client = saveClient(input);
      if (days) addSampleHistory(client, days);
      return credentialsFile(client);
    },
  ),

  history: command(z.object({ clientId: z.string(), days }), ({ clientId, days }) => {
    addSampleHistory(clientById(clientId), days);
    return { days };
  }),
};
