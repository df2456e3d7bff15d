import { generateKeyPairSync } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatMoney, fromQuantity, toQuantity } from "@/lib/base/money/format";
import { MAX_AMOUNT, parseAmount } from "@/lib/base/money/parse";
import { readFigure } from "@/lib/platform/imports/amounts";
import { dateColumn } from "@/lib/platform/imports/dates";
import { excessOf } from "@/lib/providers/json";
import { readCredentialsFile } from "@/lib/providers/stitch/credentials-file";
import { readPrivateKey } from "@/lib/providers/stitch/private-key";
import { verifySignature } from "@/lib/providers/stitch/signature";
import { awkwardText, changeJson, changeText, jsonChanges, textChanges } from "@/test/fuzz/awkward";
import { runs } from "@/test/fuzz/runs";

const madeOf = (pieces, joiner = "") =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((parts) => parts.join(joiner));
const sentence = expect.stringMatching(/^.{5,300}$/s);
const significant = (text) => text.replace(/\D/g, "").replace(/^0+|0+$/g, "");

const amounts = fc.oneof(
  awkwardText,
  madeOf([..."0159.,", "00", "250", "000", "12"]),
  madeOf([..."019.,' -()R\u00a0", "250", "50", "ZAR", "Dr", "Cr"]),
);

test("a typed amount keeps every digit, or is refused with advice", () => {
  const property = fc.property(amounts, (typed) => {
    const { cents, error } = parseAmount(typed);
    if (cents === undefined) return void expect(error).toEqual(sentence);
    expect(Number.isInteger(cents) && cents > 0 && cents <= MAX_AMOUNT).toBe(true);
    expect(significant(String(cents))).toBe(significant(typed));
    expect(typed).not.toMatch(/[-(]/);
  });
  fc.assert(property, runs(5000));
});

test("a form and a file never read one amount in two ways", () => {
  const property = fc.property(amounts, (typed) => {
    const [form, file] = [parseAmount(typed), readFigure(typed)];
    if (file.error) return void expect(file.error).toEqual(sentence);
    expect(significant(String(file.value.cents))).toBe(significant(typed));
    if (form.cents) expect(file.value.cents).toBe(form.cents);
  });
  fc.assert(property, runs(5000));
});

test("any signed sum survives a statement and a provider", () => {
  const property = fc.property(fc.integer({ min: 1 - 1e15, max: 1e15 - 1 }), (cents) => {
    expect(fromQuantity(toQuantity(cents))).toBe(cents);
    expect(readFigure(formatMoney(cents).replaceAll("\u00a0", " ")).value.cents).toBe(cents);
  });
  fc.assert(property, runs(2000));
});

test("a statement's date is a real day, or is refused with advice", () => {
  const part = fc.constantFrom("2026", "1900", "0000", "26", "00", "1", "02", "13", "29", "31", "Mar", "Des", "x");
  const time = fc.constantFrom("", " 23:59", "T24:00:00Z", "T23:59:60Z", "T99:99Z", "T22:30:00+00:00", " 1h05 pm");
  const dates = fc
    .tuple(part, part, part, fc.constantFrom(..."-/. ", ""), time)
    .map(([a, b, c, between, after]) => [a, b, c].join(between) + after);
  const property = fc.property(fc.array(fc.oneof(dates, awkwardText)), (texts) => {
    for (const { value, error } of texts.map(dateColumn(texts, {}))) {
      if (error) expect(error).toEqual(sentence);
      else expect(new Date(value).toISOString().slice(0, 10)).toBe(value);
    }
  });
  fc.assert(property, runs(1000));
});

test("a damaged credentials file is read or refused, and its secret is never quoted", () => {
  const file = { id: "test-1", secret: "hush-hush", name: "A", redirectUrls: ["a"], slidingRefreshTokenLifetime: 9 };
  const texts = fc.oneof(
    jsonChanges.map((changes) => JSON.stringify(changeJson(file, changes))),
    textChanges.map((changes) => changeText(JSON.stringify(file), changes)),
  );
  const property = fc.property(texts, (text) => {
    const { clientId, error } = readCredentialsFile(text);
    expect(error ?? clientId).toMatch(/\S/);
    expect(error ?? "").not.toMatch(/hush|undefined/);
  });
  fc.assert(property, runs(2000));
});

test("a damaged private key is read or refused", () => {
  const pem = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ type: "pkcs8", format: "pem" });
  const property = fc.property(textChanges, (changes) => {
    const { privateKey, error } = readPrivateKey(changeText(pem, changes));
    expect(error ?? privateKey).toMatch(/^This |^-----BEGIN PRIVATE KEY/);
  });
  fc.assert(property, runs(300));
});

test("no made-up signature header passes, or throws", () => {
  const now = String(Math.floor(Date.now() / 1000));
  const header = madeOf(["t=", now, ",", "hmac_sha256=", "v1,", " ", "é", "%", "=", "a".repeat(64), "-1"]);
  const names = fc.constantFrom("svix-id", "svix-timestamp", "svix-signature", "x-stitch-signature");
  const property = fc.property(fc.dictionary(names, fc.oneof(header, fc.constant(now))), (headers) => {
    expect(verifySignature("whsec_c2FtcGxl", new Headers(headers), Buffer.from("{}"))).toEqual({ refusal: sentence });
  });
  fc.assert(property, runs(1000));
});

test("JSON is too deep by its nesting alone, whatever its strings hold", () => {
  const property = fc.property(fc.integer({ min: 55, max: 75 }), madeOf([...'[]{}"\\,']), (depth, text) => {
    const json = `[${JSON.stringify(text)},${"[".repeat(depth - 1)}${JSON.stringify(text)}${"]".repeat(depth)}`;
    expect(excessOf(json) !== null).toBe(depth > 64);
  });
  fc.assert(property, runs(500));
});
