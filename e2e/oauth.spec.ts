import { execFile } from "node:child_process";
import { promisify } from "node:util";
import * as oauth from "openid-client";
import { startIssuer } from "@/test/issuer";
import { demo, expect, test } from "./support/fixtures";
import { inspect } from "./support/inspect";
import { button, field, header, openDialog } from "./support/steps";

async function curl(path: string, ...options: string[]) {
  const flags = ["--silent", "--noproxy", "*", "--write-out", "\n%{http_code}"];
  const { stdout } = await promisify(execFile)("curl", [...flags, ...options, demo().url + path]);
  const [body, status] = stdout.split("\n");
  return { status: Number(status), ...JSON.parse(body) };
}

const listCustomers = (token: string) => curl("/api/v1/customers", "-H", `Authorization: Bearer ${token}`);

test("curl gets a token by Basic header or body, and calls the API", async () => {
  const { id, secret } = demo().apiClient;
  const ask = (...options) => curl("/api/oauth/token", "-d", "grant_type=client_credentials", ...options);
  for (const credentials of [
    ["-u", `${id}:${secret}`],
    ["-d", `client_id=${id}`, "-d", `client_secret=${secret}`],
  ]) {
    const { access_token } = await ask(...credentials);
    expect(await listCustomers(access_token)).toMatchObject({ status: 200, data: expect.any(Array) });
  }
  expect(await ask("-u", `${id}:wrong`)).toMatchObject({ status: 401, error: "invalid_client" });
  expect((await listCustomers(secret)).errors[0].message).toContain("not an access token");
  expect((await curl("/api/oauth/jwks")).keys).toMatchObject([{ alg: "ES256" }]);
});

test("openid-client finds the token endpoint from either discovery document", async () => {
  const { id, secret } = demo().apiClient;
  for (const algorithm of ["oidc", "oauth2"] as const) {
    const options = { algorithm, execute: [oauth.allowInsecureRequests] };
    const config = await oauth.discovery(new URL(demo().url), id, secret, undefined, options);
    const { access_token } = await oauth.clientCredentialsGrant(config, { scope: "customers:read" });
    expect((await listCustomers(access_token)).status).toBe(200);
  }
});

test("an admin trusts an issuer, allows a client and removes the issuer", async ({ visitor }) => {
  const issuer = await startIssuer();
  try {
    const page = await visitor("Admin");
    await page.goto("/settings/api-clients");
    await page.getByRole("link", { name: "Trusted issuers" }).click();
    await expect(header(page)).toContainText("your own OAuth server");
    await inspect(page, "issuers-empty");

    await openDialog(page, "Add issuer");
    await field(page, "Name").fill("Test Keycloak");
    await field(page, "Issuer URL").fill(`${issuer.url}/`);
    await button(page, "Check and add").click();
    await expect(page.getByRole("dialog")).toContainText("The server calls itself");
    await inspect(page, "issuer-add");
    await field(page, "Issuer URL").fill(issuer.url);
    await button(page, "Check and add").click();

    const token = await issuer.sign(await page.getByLabel("Audience to copy").inputValue());
    expect((await listCustomers(token)).errors[0].message).toContain("may not call");
    await openDialog(page, "Allow client");
    await field(page, "ID at the issuer").fill("erp");
    await field(page, "Name").fill("Test ERP");
    await button(page, "Read only").click();
    await inspect(page, "issuer-allow");
    await button(page, "Allow in test mode").click();
    await expect(page.getByRole("region", { name: "Clients" })).toContainText("Test ERP");
    expect((await listCustomers(token)).status).toBe(200);
    await inspect(page, "issuer");

    issuer.down = true;
    await button(page, "Check keys").click();
    await expect(header(page)).toContainText("could not read");

    await openDialog(page, "Remove");
    await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
    await expect(page.getByRole("region", { name: "Clients" })).toContainText("Revoked");
    expect((await listCustomers(token)).status).toBe(401);
    await header(page).getByRole("link", { name: "Trusted issuers" }).click();
    await expect(page.getByRole("row", { name: "Test Keycloak" }).first()).toContainText("Removed");
    await inspect(page, "issuers");
  } finally {
    await issuer.stop();
  }
});
