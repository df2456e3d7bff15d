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

const bodyOf = async (c: Context): Promise<WireRecord> => (await c.req.json().catch(() => null)) ?? {};
const mine = (c: Context<Env>, book: typeof softyClients) =>
  book.all().filter(({ profileId }) => profileId === c.var.profile.id);
const missing = { value: 0, success: false, messages: ["The record does not exist."] };

function one(book: typeof softyClients, show: (held: Held) => object): (c: Context<Env>) => Response {
  return (c) => {
    const held = ownRecord(book, c.var.profile, c.req.param("id"));
    return held ? c.json(show(held)) : c.json(missing, 404);
  };
}

export const softyApi = new Hono<Env>()
  .post("/auth/generatetoken", loseTokenReplies, refuseRequests, async (c) => {
    const body = await bodyOf(c);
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
    c.set("body", await bodyOf(c));
    await next();
  })
  .on(["GET", "POST"], "/clients/listclients", (c) => {
    const filters = ["emailAddress", "cellphoneNumber", "contractCode", "clientStatusTypeId"].filter((key) =>
      fieldOf(c.var.body, key),
    );
    const wanted = mine(c, softyClients).filter(({ fields }) =>
      filters.every((key) => String(fields[key]) === String(fieldOf(c.var.body, key))),
    );
    // As in the guide's sample, the first spells a key differently.
    return c.json(
      wanted.map(({ fields: { clientStatusTypeId, ...rest } }, index) => ({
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
  .get("/collections/listcollections/:id", (c) =>
    c.json(
      mine(c, softyCollections).flatMap(({ fields }) =>
        String(fields.clientId) === c.req.param("id") ? [fields] : [],
      ),
    ),
  )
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
