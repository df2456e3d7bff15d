import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export type Pdf = PDFKit.PDFDocument;

/** PDF's own fonts have no letters for names such as Ṱhavhana or Łukasz. */
const FONTS = { regular: "400Regular/Inter_400Regular.ttf", bold: "600SemiBold/Inter_600SemiBold.ttf" };

/** pdfkit takes a font that fontkit has opened, though its types do not say so. */
type Font = PDFKit.Mixins.PDFFontSource;

/** Parsing a font's tables is most of a PDF's cost, so each is opened once. */
const opened = new Map<string, Font>();

function openFont(path: string): Font {
  // Asked for in this way, a font is found when the program runs. A bundler would try to compile it.
  const load = process.getBuiltinModule("node:module").createRequire(fileURLToPath(import.meta.url));
  const font: Font =
    opened.get(path) ?? load("fontkit").create(readFileSync(load.resolve(`@expo-google-fonts/inter/${path}`)));
  opened.set(path, font);
  return font;
}

/** An A4 document with the fonts `regular` and `bold`. Its pages stay open until `draw` has ended. */
export async function writePdf(title: string, draw: (pdf: Pdf) => void | Promise<void>): Promise<Buffer<ArrayBuffer>> {
  // It is slow to load, and most processes never need it.
  const { default: Document } = await import("pdfkit");
  const margins = { top: 50, left: 50, right: 50, bottom: 70 };
  const pdf = new Document({ size: "A4", margins, font: "", bufferPages: true, lang: "en-ZA", info: { Title: title } });
  for (const [name, path] of Object.entries(FONTS)) pdf.registerFont(name, openFont(path));
  await draw(pdf);
  pdf.end();
  return Buffer.from(await buffer(pdf));
}
