import fc from "fast-check";
import { expect, test } from "vitest";
import { PAYDESK } from "@/lib/platform/events/record";
import { runs } from "@/test/fuzz/runs";
import { attentionOf, eventsOf, row } from "@/test/merchant";
import { linesOf, newCollector, outputFile, replyFile } from "@/test/runs";
import { withStack } from "@/test/stack";
import { downloadFile, getFile } from "./get";
import { MAX_RESULT_BYTES } from "./limits";
import { receiveFile } from "./receive";

withStack({ worker: false });

const fetched = (m, name, text) =>
  receiveFile(m.connection.id, PAYDESK, { name, bytes: Buffer.from(text), remoteKey: `${name} ${text.length}` });
const bare = (...rows) => `RECORD_TYPE,LINE,ID,STATUS,ERROR_CODE,ERROR_REASON\n${rows.join("\n")}\n`;

test("files end in the same books, whatever their order and however often they come", async () => {
  const indexes = [0, 1, 2, 3, 4, 5];
  const orders = fc
    .array(fc.constantFrom(...indexes), { maxLength: 4 })
    .chain((repeats) => fc.shuffledSubarray([...indexes, ...repeats], { minLength: indexes.length + repeats.length }));
  const property = fc.asyncProperty(orders, async (order) => {
    const m = await newCollector(4);
    const id = await m.downloaded();
    const [a, b, c, d] = m.waiting.map((payment) => payment.id);
    const duplicate = "DUPLICATE_COLLECTION_NONCE";
    const files = [
      replyFile(m.client.id, id, [
        ["D", 6, a],
        ["D", 7, b],
        ["D", 8, c],
        ["D", 9, d, "UNMATCHED_MANDATE"],
      ]),
      replyFile(
        m.client.id,
        id,
        [a, b, c].map((reference, index) => ["D", 6 + index, reference, duplicate]),
      ),
      replyFile(m.client.id, id, [["H", 4, "", "INVALID_SUBMISSION_DATE"]]),
      outputFile(m.client.id, [
        [a, "PENDING"],
        [b, "SUCCESS"],
        [c, "PENDING"],
      ]),
      outputFile(m.client.id, [
        [a, "SUCCESS"],
        [c, "FAILED"],
      ]),
      outputFile(m.client.id, [
        [a, "SUCCESS", "499.00", "STL-1"],
        [b, "UNPAID", "499.00", "STL-2"],
      ]),
    ];
    for (const [turn, index] of order.entries()) await fetched(m, `${turn}.csv`, files[index]);
    expect(await m.statuses()).toEqual(["succeeded", "reversed", "failed", "failed"]);
    expect([(await m.run(id)).status, await attentionOf(id)]).toEqual(["finished", []]);
    for (const payment of [a, b, c, d]) expect((await row(payment)).runId).toBe(id);
    expect([(await row(a)).settlementReference, (await row(b)).settlementReference]).toEqual(["STL-1", null]);
  });
  await fc.assert(property, { ...runs(6), endOnFailure: true, examples: [[[2, 5, 4, 3, 1, 0]]] });
});

test("reading a file twice, or an older one after a newer, changes nothing", async () => {
  const m = await newCollector(1);
  await m.downloaded();
  const [{ id }] = m.waiting;
  const text = outputFile(m.client.id, [[id, "DISPUTED"]]);
  const first = await m.upload(text);
  const events = await eventsOf(id);
  expect(await m.upload(text)).toMatchObject({ id: first.id, repeat: true });
  expect(await m.upload(outputFile(m.client.id, [[id, "SUCCESS"]]))).toMatchObject({ changedCount: 0 });
  expect([await m.statuses(), await eventsOf(id)]).toEqual([["reversed"], events]);
  expect(String((await downloadFile(m.ctx, first.id)).content)).toBe(text);
});

test("a rejected file fails its faulty rows, and frees the others with their nonces", async () => {
  const m = await newCollector();
  const id = await m.downloaded();
  const [bad, good] = await linesOf(id);
  const { nonce } = await row(good.paymentId);
  const text = bare(
    "T,9,,FAILED,X,MISMATCHED_TOTAL_VALUE",
    `D,6,${bad.consentId},FAILED,X,UNMATCHED_MANDATE`,
    `D,7,${good.consentId},SUCCESS`,
  );
  await m.upload(text);
  expect(await row(bad.paymentId)).toMatchObject({ status: "failed", statusReason: "unmatched_mandate" });
  expect(await row(good.paymentId)).toMatchObject({ status: "queued", runId: null, nonce });
  expect([(await m.run(id)).status, await attentionOf(id)]).toEqual(["rejected", ["failed"]]);

  const next = await m.downloaded();
  await fetched(m, "again.csv", text);
  expect(await row(good.paymentId)).toMatchObject({ status: "pending", runId: next });
});

test("a reply that names no run is refused until a person says which", async () => {
  const m = await newCollector(1);
  const first = await m.downloaded();
  await m.queue();
  const second = await m.downloaded();
  const text = bare("H,4,,FAILED,X,BATCH_REFERENCE_REQUIRED");
  const refused = await fetched(m, "reply.csv", text);
  expect([refused.problem, await attentionOf(refused.id)]).toEqual([expect.stringContaining("which run"), ["failed"]]);
  await m.upload(text, { runId: second });
  expect([(await m.run(first)).status, (await m.run(second)).status]).toEqual(["sent", "rejected"]);
  expect(await attentionOf(refused.id)).toEqual([]);
});

test("a file that cannot be trusted is refused by name, and none of it is used", async () => {
  const m = await newCollector();
  const [line] = await linesOf(await m.downloaded());
  const [a, b] = m.waiting.map(({ id }) => id);
  const whole = outputFile(m.client.id, [
    [a, "SUCCESS"],
    [b, "SUCCESS"],
  ]);
  const cases = {
    "for the client": outputFile("another", [[a, "SUCCESS"]]),
    "which was sent as": outputFile(m.client.id, [
      [a, "SUCCESS"],
      [b, "SUCCESS", "49.90"],
    ]),
    "trailer is missing": whole.slice(0, whole.lastIndexOf("D,")),
    "does not answer every line": bare(`D,6,${line.consentId},SUCCESS`),
    "do not fit any run": bare("D,6,someone-else,FAILED,X,UNMATCHED_MANDATE"),
    "over 8 MB": whole.padEnd(MAX_RESULT_BYTES + 1),
  };
  for (const [message, text] of Object.entries(cases))
    await expect(m.upload(text)).rejects.toThrow(new RegExp(`^stitch.csv was refused.*${message}`));
  expect(await m.statuses()).toEqual(["pending", "pending"]);

  const half = await fetched(m, "output.csv", cases["trailer is missing"]);
  expect(await attentionOf(half.id)).toEqual(["failed"]);
  await fetched(m, "output.csv", whole);
  expect([await m.statuses(), await attentionOf(half.id)]).toEqual([["succeeded", "succeeded"], []]);
});

test("unknown statuses and references are kept and shown", async () => {
  const m = await newCollector();
  await m.downloaded();
  const [a, b] = m.waiting.map(({ id }) => id);
  const { id } = await m.upload(
    outputFile(m.client.id, [
      [a, "ON_HOLD"],
      ["OTHER-1", "SUCCESS"],
      [b, "SUCCESS"],
    ]),
  );
  expect(await m.statuses()).toEqual(["pending", "succeeded"]);
  expect((await getFile(m.ctx, id)).file.notes).toMatchObject([
    { line: 4, paymentId: a, text: expect.stringContaining("ON_HOLD") },
    { line: 5, text: expect.stringContaining("OTHER-1") },
  ]);
  await expect(getFile((await newCollector(0)).ctx, id)).rejects.toMatchObject({ code: "not_found" });
});
