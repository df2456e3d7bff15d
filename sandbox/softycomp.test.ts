import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { expect, test } from "vitest";
import { sandbox, withStack } from "@/test/stack";

withStack({ worker: false });

const CLIENT = { clientTypeId: 1, contractCode: "A1", surname: "Test Company" };
const COLLECTION = { amount: 55, branchCode: 51001, accountNumber: "10005550123", productId: 1 };

/** `fetch` sends no body with a GET. */
async function newProfile() {
  let token = "";
  async function call(method, path, body?) {
    const text = JSON.stringify(body) ?? "";
    const headers = { authorization: `Bearer ${token}`, "content-length": text.length };
    const sent = request(`${sandbox.url}/SoftyCompBureauAPI/api/${path}`, { method, headers }).end(text);
    const [answer] = await once(sent, "response");
    return { status: answer.statusCode, body: await json(answer) };
  }
  ({ token } = (await call("POST", "auth/generatetoken", await sandbox.control("softycomp", {}))).body);
  const save = async (path, body) => (await call("POST", path, body)).body;
  const { value: clientId } = await save("clients/createclient", CLIENT);
  const collect = (more) => save("collections/createcollection", { ...COLLECTION, clientId, ...more });
  return { call, save, clientId, collect };
}

test.each(["GET", "POST"])("a %s of the clients needs a filter, and follows it", async (method) => {
  const { call, save, clientId } = await newProfile();
  await save("clients/createclient", { ...CLIENT, contractCode: "A2" });
  const list = (filter?) => call(method, "clients/listclients", filter);
  expect((await list()).status).toBe(400);
  expect((await list({ contractcode: "" })).body).toHaveLength(2);
  expect((await list({ contractcode: "A1" })).body).toMatchObject([{ clientId }]);
});

test("a client's collections can be listed by status", async () => {
  const { call, clientId, collect } = await newProfile();
  await collect({ collectionStatusTypeId: 1 });
  const { value: collectionId } = await collect({ collectionStatusTypeId: 2 });
  const { body } = await call("GET", `collections/listcollectionsfilter/${clientId}`, { CollectionStatusTypeId: "2" });
  expect(body).toMatchObject([{ collectionId }]);
});

test("the guide's lengths and ranges are held to", async () => {
  const { save, collect } = await newProfile();
  const tooLong = await save("clients/createclient", { ...CLIENT, contractCode: "A2", postalCode: "1234567" });
  expect(tooLong).toEqual({ value: 0, success: false, messages: ["The field postalCode is longer than 6."] });
  expect((await collect({ debitDay: 32, debitMonth: 0 })).messages).toHaveLength(2);
  expect((await collect({ debitDay: 31, debitMonth: 12 })).success).toBe(true);
});
