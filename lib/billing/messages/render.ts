import { html } from "hono/html";
import { bankName } from "@/lib/base/banks";
import type { Mode } from "@/lib/base/types/access";
import type { Letterhead } from "@/lib/base/types/letterhead";
import type { Letter } from "./letters";

/** What surrounds a letter. */
export interface Frame {
  letterhead: Letterhead;
  mode: Mode;
  /** Whom it greets. */
  name: string;
  opening?: string;
  stopUrl?: string;
}

const TEST_NOTE = "This is a test. No real money is owed or has moved.";

export function shortText(merchant: string, mode: Mode, { news, link }: Letter): string {
  return `${mode === "test" ? "[Test] " : ""}${merchant}: ${news}${link ? ` ${link.url}` : ""}`;
}

function partsOf(letter: Letter, { letterhead, mode, name, opening = "" }: Frame) {
  const { eft, address, supportEmail, supportPhone } = letterhead;
  const contacts = [supportEmail, supportPhone].filter(Boolean).join(" or ");
  const byEft =
    eft &&
    letter.quote &&
    `Or pay by EFT to ${eft.holder}, ${bankName(eft.bank)}, account ${eft.accountNumber}, branch code ${eft.branchCode}, with the reference ${letter.quote}.`;
  const present = (lines: (string | false | null | undefined)[]) => lines.flatMap((line) => line || []);
  return {
    before: present([mode === "test" && TEST_NOTE, `Hello ${name},`, ...opening.split(/[\r\n]+/), letter.news]),
    after: present([byEft, ...(letter.notes ?? [])]),
    footer: present([letterhead.name, address?.replace(/\s*\n\s*/g, ", "), contacts && `Questions? ${contacts}`]),
  };
}

export function renderText(letter: Letter, frame: Frame): string {
  const { before, after, footer } = partsOf(letter, frame);
  const { facts = [], link } = letter;
  const blocks = [
    ...before,
    facts.map(([label, value]) => `${label}: ${value}`).join("\n"),
    link && `${link.label}: ${link.url}`,
    ...after,
    footer.join("\n"),
    frame.stopUrl && `Stop these reminders: ${frame.stopUrl}`,
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

const SOFT = "color:#52525b;font-size:13px";
const CELL = "padding:8px 0;border-top:1px solid #e4e4e7;vertical-align:top";

/** The template escapes whatever is put into it. Styles are inline, since mail programs drop the others. */
export function renderBody(letter: Letter, frame: Frame): string {
  const { before, after, footer } = partsOf(letter, frame);
  const { facts = [], link } = letter;
  const { name, logoUrl } = frame.letterhead;
  return String(html`<div style="max-width:520px;margin:0 auto;padding:24px 20px;background:#fff;color:#18181b;font:15px/1.5 -apple-system,'Segoe UI',Roboto,Arial,sans-serif;overflow-wrap:anywhere">
  ${logoUrl && html`<img src="${logoUrl}" alt="" height="40" style="display:block;height:40px;width:auto;margin:0 0 8px">`}
  <p style="margin:0 0 20px;font-size:18px;font-weight:600">${name}</p>
  ${before.map((line) => html`<p style="margin:0 0 12px">${line}</p>`)}
  ${
    facts.length > 0 &&
    html`<table role="presentation" width="100%" style="margin:16px 0;border-collapse:collapse;font-size:14px">
    ${facts.map(([label, value]) => html`<tr><td style="${CELL};color:#52525b">${label}</td><td align="right" style="${CELL};padding-left:12px;min-width:96px">${value}</td></tr>`)}
  </table>`
  }
  ${link && html`<p style="margin:20px 0"><a href="${link.url}" style="display:inline-block;padding:11px 20px;border-radius:6px;background:#18181b;color:#fff;font-weight:600;text-decoration:none">${link.label}</a></p>`}
  ${after.map((line) => html`<p style="margin:0 0 12px;${SOFT}">${line}</p>`)}
  <p style="margin:24px 0 0;padding-top:12px;border-top:1px solid #e4e4e7;${SOFT}">
    ${footer.map((line) => html`${line}<br>`)}
    ${frame.stopUrl && html`<a href="${frame.stopUrl}" style="display:inline-block;padding:4px 0;color:inherit;text-decoration:underline">Stop these reminders</a>`}
  </p>
</div>`);
}

export function renderHtml(letter: Letter, frame: Frame): string {
  const title = html`<title>${letter.subject}</title>`;
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">${title}`;
  return `<!doctype html><html lang="en"><head>${head}</head><body style="margin:0;background:#fff">${renderBody(letter, frame)}</body></html>`;
}
