import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export type Pdf = PDFKit.PDFDocument;

/** PDF's own fonts have no letters for names such as Ṱhavhana or Łukasz. */
const FONTS = { regular: "400Regular/Inter_400Regular.ttf", bold: "600SemiBold/Inter_600SemiBold.ttf" };

function fontFile(path: string): Buffer {
  // Asked for in this way, a font is found when the program runs. A bundler would try to compile it.
  const { resolve } = process.getBuiltinModule("node:module").createRequire(fileURLToPath(import.meta.url));
  return readFileSync(resolve(`@expo-google-fonts/inter/${path}`));
}

/** An A4 document with the fonts `regular` and `bold`. Its pages stay open until `draw` has ended. */
export async function writePdf(title: string, draw: (pdf: Pdf) => void | Promise<void>): Promise<Buffer<ArrayBuffer>> {
  // It is slow to load, and most processes never need it.
  const { default: Document } = await import("pdfkit");
  const margins = { top: 50, left: 50, right: 50, bottom: 70 };
  const pdf = new Document({ size: "A4", margins, font: "", bufferPages: true, lang: "en-ZA", info: { Title: title } });
  for (const [name, path] of Object.entries(FONTS)) pdf.registerFont(name, fontFile(path));
  await draw(pdf);
  pdf.end();
  return Buffer.from(await buffer(pdf));
}
