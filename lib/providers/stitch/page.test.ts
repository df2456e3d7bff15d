import { expect, test } from "vitest";
import { readPage } from "./page";
import { oldestOf } from "./transform";

const page = (edges) => ({ edges, pageInfo: { hasNextPage: true, endCursor: "b" } });

test("a page that leads back to itself is not read for ever", () => {
  expect(readPage(page([{ node: { id: "1" } }]), "a")).toEqual({ nodes: [{ id: "1" }], next: "b" });
  expect(() => readPage(page([]), "b")).toThrow("no readable next page");
});

test.each([["text"], [[null]], [[{}]], [undefined]])("the edges %j are not taken for an empty list", (edges) => {
  expect(() => readPage(page(edges), null)).toThrow("no readable list");
  expect(() => oldestOf(page(edges))).toThrow("no readable list");
});
