import { isUtf8 } from "node:buffer";
import { detect } from "chardet";
import { decodeText } from "@/lib/input/decode";
import type { Unreadable } from "./types";

/** What people send in place of text, by its first bytes. */
const SIGNATURES = {
  "504b0304": "an Excel workbook or a ZIP archive",
  d0cf11e0: "an Excel workbook",
  "25504446": "a PDF",
  "1f8b": "a gzip archive",
};

/** An uploaded file's text, with `\n` line ends. */
export function decodeFile(bytes: Uint8Array): { text: string; guessedEncoding: string | null } | Unreadable {
  const start = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  const other = Object.entries(SIGNATURES).find(([signature]) => start.startsWith(signature));
  if (other) return { error: `It is ${other[1]}, not a CSV file.` };

  const unicode = decodeText(bytes);
  // One stray byte does not make UTF-8 a code page.
  const legacy = !bytes.includes(0) && !isUtf8(bytes) && isMostlyBroken(unicode) ? codePageOf(bytes) : null;
  // Unless it streams, Node.js 20 reads Windows-1252 as Latin-1, and loses its quotation marks and dashes.
  const decoded = legacy ? decodeText(Buffer.from(new TextDecoder(legacy).decode(bytes, { stream: true }))) : unicode;
  // Old Windows programs end a file with Ctrl-Z.
  const text = decoded.endsWith("\x1a") ? decoded.slice(0, -1) : decoded;
  if (text.includes("\0")) return { error: "It is not a text file." };
  return text.trim() === "" ? { error: "It is empty." } : { text, guessedEncoding: legacy };
}

/** Whether more of the letters beyond ASCII were lost than read. */
function isMostlyBroken(text: string): boolean {
  let lead = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x80) lead += code === 0xfffd ? 1 : -1;
  }
  return lead > 0;
}

function codePageOf(bytes: Uint8Array): string {
  // Accents that stand alone among plain letters are too few to detect anything by, and here they are Western.
  if (!/[\x80-\xff]{4}/.test(Buffer.from(bytes).toString("latin1"))) return "windows-1252";
  try {
    return new TextDecoder(detect(bytes.subarray(0, 65_536)) ?? "windows-1252").encoding;
  } catch {
    return "windows-1252";
  }
}
