import { expect, test } from "vitest";
import { parseInput } from "@/lib/base/input/parse";
import { settings } from "@/lib/base/settings";
import { shopColumnsOf, shopFields } from "./input";

const read = (mode, raw) => shopColumnsOf({ mode }, parseInput(shopFields, raw));
const allowedIn = (returnUrl) =>
  ["test", "live"].filter((mode) => {
    try {
      return read(mode, { returnUrl });
    } catch (error) {
      expect(Object.keys(error.fields)).toEqual(["returnUrl"]);
      return false;
    }
  });

test.each([
  ["https://shop.example/done?order=1", ["test", "live"]],
  [`${settings().PAYDESK_URL}/account/return`, ["test", "live"]],
  ["http://localhost:8123/done", ["test"]],
  ["http://127.0.0.1:8123", ["test"]],
  ["https://[::1]/", ["test"]],
  ["http://shop.example/", []],
  ["http://localhost.shop.example/", []],
  ["https://user:secret@shop.example/", []],
  ["https:shop.example", []],
  ["shop.example/done", []],
  ["mailto:shop@example.com", []],
])("the return address %s is allowed in %j", (returnUrl, modes) => {
  expect(allowedIn(returnUrl)).toEqual(modes);
});

test("a form leaves the address blank, and carries an earlier link's metadata as JSON", () => {
  expect(read("live", { returnUrl: " ", metadata: '{"a.b":"c"}' })).toEqual({
    returnUrl: null,
    metadata: { "a.b": "c" },
  });
  expect(() => read("live", { metadata: "{" })).toThrow("Give an object");
});
