import type { Executor } from "@/db/client";
import { type Pdf, writePdf } from "@/lib/base/files/pdf";
import { inParts } from "@/lib/base/parts";
import { findLogo } from "@/lib/organizations/settings/logo";
import type { Note, Paper, Table } from "./paper";

export interface PdfFile {
  name: string;
  contentType: string;
  body: Buffer<ArrayBuffer>;
}

const [LEFT, WIDTH, GAP] = [50, 495, 10];
const [INK, SOFT, RULE, ALERT] = ["#18181b", "#5b5b66", "#d9d9e0", "#b42318"];

interface Style {
  x?: number;
  width?: number;
  size?: number;
  bold?: boolean;
  color?: string;
  right?: boolean;
  link?: string;
}

// The font would print the x of 2x4 as a multiplication sign, and -> as an arrow. Other text is faster without this.
const REPLACED = /\d\s*x|[<>]/i;
const LITERAL = { calt: false } as unknown as PDFKit.Mixins.OpenTypeFeatures[];

function use(
  pdf: Pdf,
  text: string,
  { width = WIDTH, size = 9.5, bold, color = INK, right, link }: Style,
): PDFKit.Mixins.TextOptions {
  pdf.font(bold ? "bold" : "regular", size).fillColor(color);
  return {
    width,
    align: right ? "right" : "left",
    lineGap: 2,
    features: REPLACED.test(text) ? LITERAL : undefined,
    link,
  };
}

function write(pdf: Pdf, text: string, style: Style = {}): void {
  pdf.text(text, style.x ?? LEFT, pdf.y, use(pdf, text, style));
}

type Cell = [text: string, style: Style];

const heightOf = (pdf: Pdf, cells: Cell[]) =>
  Math.max(...cells.map(([text, style]) => pdf.heightOfString(text, use(pdf, text, style))));

/** Starts a page unless this much fits, and says whether it did. */
function makeRoom(pdf: Pdf, height: number): boolean {
  const full = pdf.y + height > pdf.page.maxY();
  if (full) pdf.addPage();
  return full;
}

/** Draws each part from the same height, and goes on below the longest. */
function sideBySide(pdf: Pdf, ...parts: (() => void)[]): void {
  const top = pdf.y;
  const ends = parts.map((part) => {
    pdf.y = top;
    part();
    return pdf.y;
  });
  pdf.y = Math.max(...ends);
}

function row(pdf: Pdf, cells: Cell[]): void {
  sideBySide(pdf, ...cells.map((cell) => () => write(pdf, ...cell)));
}

function rule(pdf: Pdf): void {
  pdf.rect(LEFT, pdf.y + 3, WIDTH, 0.5).fill(RULE);
  pdf.y += 9;
}

function drawHead(pdf: Pdf, { title, marks, from, to, facts, notice }: Paper, logo: Buffer | undefined): void {
  const [left, right] = [{ width: 260 }, { x: 325, width: 220, right: true }];
  const party = ([name = "", ...lines]: string[], size: number) => {
    write(pdf, name, { ...left, bold: true, size });
    for (const line of lines) write(pdf, line, left);
  };
  sideBySide(
    pdf,
    () => {
      if (logo) pdf.image(logo, LEFT, pdf.y, { fit: [170, 48], valign: "center" }).y = pdf.page.margins.top + 58;
      party(from, 12);
    },
    () => {
      write(pdf, title, { ...right, bold: true, size: 20 });
      for (const mark of marks) write(pdf, mark, { ...right, bold: true, size: 11, color: ALERT });
    },
  );
  pdf.y += 24;
  sideBySide(
    pdf,
    () => {
      write(pdf, "To", { ...left, color: SOFT });
      party(to, 10.5);
    },
    () => {
      for (const [label, value] of Object.entries(facts)) {
        if (!value) continue;
        row(pdf, [
          [label, { x: 325, width: 80, color: SOFT }],
          [value, { x: 405, width: 140, right: true }],
        ]);
      }
    },
  );
  pdf.y += 18;
  if (notice) write(pdf, notice, { bold: true });
}

async function drawTable(pdf: Pdf, { heading, columns, rows, totals = [] }: Table): Promise<void> {
  const rest = columns.reduce((left, { width = 0 }) => left - width - GAP, WIDTH + GAP);
  let x = LEFT;
  const places = columns.map(({ width = rest, figures }) => {
    x += width + GAP;
    return { x: x - width - GAP, width, right: figures };
  });
  const cellsOf = (texts: string[], style?: Style) => texts.map((text, n): Cell => [text, { ...places[n], ...style }]);
  const titles = cellsOf(
    columns.map(({ title }) => title),
    { color: SOFT, size: 8.5 },
  );
  const drawTitles = () => {
    row(pdf, titles);
    rule(pdf);
  };

  pdf.y += 16;
  makeRoom(pdf, 80);
  if (heading) {
    write(pdf, heading, { bold: true });
    pdf.y += 4;
  }
  drawTitles();
  for await (const part of inParts(rows, 20)) {
    for (const cells of part.map((texts) => cellsOf(texts))) {
      if (makeRoom(pdf, heightOf(pdf, cells) + 9)) drawTitles();
      row(pdf, cells);
      rule(pdf);
    }
  }
  makeRoom(pdf, totals.length * 17);
  for (const { label, value, strong: bold } of totals) {
    row(pdf, [
      [label, { x: 195, width: 240, right: true, bold, color: bold ? INK : SOFT }],
      [value, { x: 435, width: 110, right: true, bold }],
    ]);
    pdf.y += 3;
  }
}

function drawNote(pdf: Pdf, { heading, text, link }: Note): void {
  pdf.y += 14;
  makeRoom(pdf, heightOf(pdf, [[text, {}]]) + 16);
  write(pdf, heading, { bold: true });
  write(pdf, text, { link });
}

/** A page that has strayed from the others still says what it is. */
function drawFeet(pdf: Pdf, { title, number, marks }: Paper): void {
  const { count } = pdf.bufferedPageRange();
  for (let page = 0; page < count; page++) {
    pdf.switchToPage(page);
    pdf.y = pdf.page.maxY() + 22;
    pdf.page.margins.bottom = 0;
    row(pdf, [
      [[`${title} ${number}`, ...marks].join(" · "), { width: 420, size: 8, color: SOFT }],
      [`Page ${page + 1} of ${count}`, { size: 8, color: SOFT, right: true }],
    ]);
  }
}

export async function print(tx: Executor, given: Paper): Promise<PdfFile> {
  const paper = given.mode === "test" ? { ...given, marks: [...given.marks, "Test: do not pay"] } : given;
  const name = `${paper.title} ${paper.number}`;
  const logo = await findLogo(paper.organizationId, tx);
  const body = await writePdf(name, async (pdf) => {
    drawHead(pdf, paper, logo?.content);
    for (const table of paper.tables) await drawTable(pdf, table);
    for (const note of paper.notes) drawNote(pdf, note);
    drawFeet(pdf, paper);
  });
  return { name: `${name.replace(/[^\w.]+/g, "-")}.pdf`, contentType: "application/pdf", body };
}
