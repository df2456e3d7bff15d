import { json } from "node:stream/consumers";
import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono } from "hono";
import { iso, now } from "../clock";
import { config } from "../config";
import { loseReplies, loseTokenReplies, refuseRequests } from "../faults";
import {
  amend,
  fieldOf,
  type Held,
  type Profile,
  profiles,
  signingRequests,
  softyClients,
  softyCollections,
  softyTokens,
  type WireRecord,
} from "./books";
import { ownRecord, PRODUCTS, storeClient, storeCollection } from "./records";

type Env = { Bindings: HttpBindings; Variables: { profile: Profile; body: WireRecord } };

const TOKEN_LIFE = 3_600_000;

/** The guide sends filters in the body of a GET, which a `Request` cannot hold. */
const bodyOf = (c: Context<Env>) =>
  (c.req.method === "GET" ? json(c.env.incoming) : c.req.json()).catch(() => null) as Promise<WireRecord | null>;
const mine = (c: Context<Env>, book: typeof softyClients) =>
  book.all().filter(({ profileId }) => profileId === c.var.profile.id);
const missing = { value: 0, success: false, messages: ["The record does not exist."] };

/** The fields of those that fit a request's filter. A blank value in it fits all. */
function filtered(c: Context<Env>, book: typeof softyClients, keys: string[]): WireRecord[] {
  const given = keys.filter((key) => fieldOf(c.var.body, key));
  return mine(c, book)
    .map(({ fields }) => fields)
    .filter((fields) => given.every((key) => String(fields[key]) === String(fieldOf(c.var.body, key))));
}

function collectionsOfClient(...keys: string[]): (c: Context<Env>) => Response {
  return (c) =>
    c.json(filtered(c, softyCollections, keys).filter(({ clientId }) => String(clientId) === c.req.param("id")));
}

function one(book: typeof softyClients, show: (held: Held) => object): (c: Context<Env>) => Response {
  return (c) => {
    const held = ownRecord(book, c.var.profile, c.req.param("id"));
    return held ? c.json(show(held)) : c.json(missing, 404);
  };
}

export const softyApi = new Hono<Env>()
  .post("/auth/generatetoken", loseTokenReplies, refuseRequests, async (c) => {
    const body = (await bodyOf(c)) ?? {};
    const profile = profiles
      .all()
      .find(({ apiKey, apiSecret }) => apiKey === fieldOf(body, "apiKey") && apiSecret === fieldOf(body, "apiSecret"));
    if (!profile) return c.body(null, 401);
    const expires = now() + TOKEN_LIFE;
    const parts = [
      { alg: "HS512", typ: "JWT" },
      { CompanyID: profile.id, exp: Math.floor(expires / 1000) },
      crypto.randomUUID(),
    ];
    const token = parts.map((part) => Buffer.from(JSON.stringify(part)).toString("base64url")).join(".");
    softyTokens.put({ id: token, profileId: profile.id, expires });
    return c.json({ token, expiration: iso(expires).replace(/\.\d+/, "") });
  })
  .use(loseReplies, refuseRequests, async (c, next) => {
    const token = softyTokens.get(c.req.header("authorization")?.replace(/^Bearer /, "") ?? "");
    const profile = token && token.expires > now() && profiles.get(token.profileId);
    if (!profile) return c.body(null, 401);
    c.set("profile", profile);
    const body = await bodyOf(c);
    // The guide requires the filter. Assumed: how its absence is refused.
    if (!body && c.req.path.endsWith("/listclients")) return c.json({ message: "The filter is required." }, 400);
    c.set("body", body ?? {});
    await next();
  })
  .on(["GET", "POST"], "/clients/listclients", (c) => {
    const wanted = filtered(c, softyClients, ["emailAddress", "cellphoneNumber", "contractCode", "clientStatusTypeId"]);
    // As in the guide's sample, the first spells a key differently.
    return c.json(
      wanted.map(({ clientStatusTypeId, ...rest }, index) => ({
        ...rest,
        [index ? "clientStatusTypeId" : "clientStatusTypeID"]: clientStatusTypeId,
      })),
    );
  })
  .get(
    "/clients/getclientdetails/:id",
    one(softyClients, ({ fields }) => fields),
  )
  .get(
    "/clients/getclienthistorydetails/:id",
    one(softyClients, ({ history }) => (history.length === 1 && history[0]) || history),
  )
  .post("/clients/createclient", (c) => c.json(storeClient(c.var.profile, c.var.body)))
  .post("/clients/updateclient", (c) => {
    const held = ownRecord(softyClients, c.var.profile, fieldOf(c.var.body, "clientId"));
    return c.json(held ? storeClient(c.var.profile, c.var.body, held) : missing);
  })
  .get("/collections/listallcollections", (c) =>
    c.json(mine(c, softyCollections).map(({ fields: { mandate: _, ...rest } }) => rest)),
  )
  .get("/collections/listcollections/:id", collectionsOfClient())
  .get("/collections/listcollectionsfilter/:id", collectionsOfClient("collectionStatusTypeId"))
  .get(
    "/collections/getcollectiondetails/:id",
    one(softyCollections, ({ fields }) => fields),
  )
  .get(
    "/collections/getcollectionhistorydetails/:id",
    one(softyCollections, ({ history }) => history),
  )
  .post("/collections/createcollection", (c) => c.json(storeCollection(c.var.profile, c.var.body)))
  // The last three are not in the public guide, and their answers are assumed.
  .get("/products/listproducts", (c) => c.json(PRODUCTS))
  .post("/collections/updateCollectionStatus", (c) => {
    const held = ownRecord(softyCollections, c.var.profile, fieldOf(c.var.body, "collectionID"));
    if (!held) return c.json(missing);
    amend("collection", held, { collectionStatusTypeId: fieldOf(c.var.body, "collectionStatusTypeID") });
    return c.json({ value: Number(held.id), success: true, messages: [] });
  })
  .post("/mobimandate/generateMobiMandateRequest", (c) => {
    const { profile, body } = c.var;
    if (!fieldOf(body, "Surname")) return c.json({ success: false, message: "The surname is required." });
    const { id } = signingRequests.put({ id: crypto.randomUUID(), profileId: profile.id, fields: body, signed: false });
    return c.json({ success: true, message: "", tinyURL: `${config.url}/softycomp/sign/${id}` });
  });
