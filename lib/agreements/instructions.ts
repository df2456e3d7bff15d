import { raiseAttention } from "@/lib/attention/items";
import { MINUTE } from "@/lib/clock";
import { PAYDESK } from "@/lib/events/record";
import type { Handler, Tracker } from "@/lib/instructions/handler";
import { maskDigits } from "@/lib/secrets/mask";
import { changeAgreement, recordOnAgreement } from "./change";
import { type Agreement, type AgreementKind, loadAgreement, lockAgreement } from "./kind";
import { observeAgreement } from "./observe";
import { pollAgreementSoon } from "./schedule";
import { type AgreementObservation, hasEnded } from "./types";

export type AgreementHandler<Row extends Agreement, Facts> = Handler<Row, AgreementObservation<Facts>>;

export function trackerOf<Row extends Agreement, Facts>(
  kind: AgreementKind<Row, Facts>,
): Tracker<Row, AgreementObservation<Facts>> {
  return {
    load: (tx, id) => loadAgreement(tx, kind, id),
    lock: (tx, id) => lockAgreement(tx, kind, id),
    observe: (tx, origin, seen) => observeAgreement(tx, kind, origin, seen),
    name: (row) => `The ${kind.noun} ${row.reference}`,
    parentOf: (row) => row.customerId,
  };
}

/** The instruction `<noun>.create`, whose call takes the row's nonce. */
export function agreementCreation<Row extends Agreement, Facts>(
  kind: AgreementKind<Row, Facts>,
  send: AgreementHandler<Row, Facts>["send"],
): AgreementHandler<Row, Facts> {
  return {
    tracker: trackerOf(kind),
    whenUncertain: "resend",
    doubtRefusalsFor: 5 * MINUTE,
    send,
    find: ({ client, row }) => kind.fetch(client, row),
    async refused(tx, row, error) {
      await changeAgreement(
        tx,
        kind,
        row,
        { status: "failed", statusReason: error.code, statusDetail: error.message },
        PAYDESK,
      );
    },
  };
}

/** An instruction that takes an agreement to one of its endings. Asking twice does no harm. */
export function agreementEnding<Row extends Agreement, Facts>(
  kind: AgreementKind<Row, Facts>,
  ending: "cancelled" | "revoked",
  send: AgreementHandler<Row, Facts>["send"],
): AgreementHandler<Row, Facts> {
  return {
    tracker: trackerOf(kind),
    whenUncertain: "resend",
    doubtRefusalsFor: 0,
    send,
    async find({ client, row }) {
      const seen = await kind.fetch(client, row);
      return seen?.status === ending ? seen : null;
    },
    async refused(tx, row, error) {
      // It has ended some other way meanwhile, which is all that was wanted.
      if (hasEnded(row.status)) return;
      const summary = `Stitch would not ${ending === "revoked" ? "revoke" : "cancel"} the ${kind.noun}`;
      const detail = maskDigits(error.message);
      await recordOnAgreement(tx, row, PAYDESK, { type: "end_refused", summary, detail });
      await raiseAttention(tx, row, {
        kind: "conflict",
        title: `${summary} ${row.reference}`,
        advice: `${detail} Check its status: it may still stand.`,
      });
      await pollAgreementSoon(tx, kind, row.id);
    },
  };
}
