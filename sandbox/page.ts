import { html, raw } from "hono/html";

export type Html = ReturnType<typeof html>;

const STYLE = `
:root { color-scheme: light dark; --line: light-dark(#dcdfe4, #343943); --soft: light-dark(#565e6c, #a3abb9); }
* { box-sizing: border-box; }
body { margin: 0; font: 15px/1.5 system-ui, sans-serif; background: light-dark(#f4f5f7, #111317); color: light-dark(#181b22, #e9ebef); }
header { padding: 8px 16px; text-align: center; font-size: 13px; background: #173f35; color: #fff; }
main { width: min(100% - 32px, 420px); margin: 40px auto; }
main.wide { width: min(100% - 32px, 860px); }
section { margin-bottom: 16px; padding: 24px; border: 1px solid var(--line); border-radius: 12px; background: light-dark(#fff, #191c22); }
h1 { margin: 0 0 4px; font-size: 24px; } h2 { margin: 0 0 4px; font-size: 17px; } h3 { margin: 0; font-size: 15px; overflow-wrap: anywhere; }
p { margin: 0 0 16px; color: var(--soft); overflow-wrap: anywhere; }
form { display: grid; gap: 10px; }
form.row { grid-template-columns: repeat(auto-fill, minmax(160px, 1fr)); align-items: end; }
form.row + form.row, .scroll + p { margin-top: 16px; }
select { text-overflow: ellipsis; }
form.single { justify-content: start; }
label { display: grid; gap: 4px; font-size: 14px; }
label[for] { margin-bottom: -6px; }
button, input, select { min-height: 42px; min-width: 0; padding: 0 14px; font: inherit; color: inherit; border: 1px solid var(--line); border-radius: 8px; background: light-dark(#fff, #191c22); }
button { cursor: pointer; font-weight: 550; padding-block: 8px; line-height: 1.25; } td button { padding-block: 0; } button:hover { border-color: var(--soft); }
button.primary { background: #14674f; border-color: #14674f; color: #fff; }
.check { display: flex; gap: 10px; align-items: center; min-height: 28px; } .check input { min-height: 0; width: 20px; height: 20px; margin: 0; accent-color: #14674f; }
.choices { display: flex; flex-wrap: wrap; gap: 6px; margin-bottom: 16px; font-size: 14px; }
.choices a { padding: 6px 12px; border: 1px solid var(--line); border-radius: 18px; color: inherit; text-decoration: none; }
.choices a[aria-current=true] { background: #14674f; border-color: #14674f; color: #fff; }
form p { margin: 0; font-size: 14px; }
.problem { margin: -4px 0 0; font-size: 14px; color: light-dark(#b3261e, #ffa198); }
.item { margin-top: 16px; padding-top: 16px; border-top: 1px solid var(--line); }
.role { display: grid; grid-template-columns: 104px 1fr; gap: 14px; align-items: center; font-size: 13px; color: var(--soft); }
.role button { font-size: 15px; color: light-dark(#181b22, #e9ebef); }
dl { display: grid; grid-template-columns: auto 1fr; gap: 8px 16px; margin: 0 0 20px; font-size: 14px; }
dt { color: var(--soft); } dd { margin: 0; text-align: right; overflow-wrap: anywhere; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 14px; white-space: nowrap; }
th, td { padding: 6px 16px 6px 0; text-align: left; border-top: 1px solid var(--line); }
.number { text-align: right; font-variant-numeric: tabular-nums; } td button { min-height: 28px; }
`;

/** The frame of every sandbox page. It always says that it is the sandbox. */
export function page(title: string, body: Html, width: "narrow" | "wide" = "narrow"): Html {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href="data:," />
        <title>${title} · Paydesk sandbox</title>
        <style>${raw(STYLE)}</style>
      </head>
      <body>
        <header>Paydesk sandbox. No real bank, money or person is involved.</header>
        <main class="${width}">${body}</main>
      </body>
    </html>`;
}

export function notice(title: string, text: string): Html {
  return page(title, html`<section><h1>${title}</h1><p>${text}</p></section>`);
}

/** A hosted page with nothing left to do. */
export function finished(title: string, text: string): Html {
  return page(
    title,
    html`<section>
      <h1>${title}</h1>
      <p>${text}</p>
      <form method="post"><button name="choice" value="close">Back to the merchant</button></form>
    </section>`,
  );
}

/** One with no value is left out. */
export type Fact = [label: string, value: string | number | undefined];

export function facts(list: Fact[]): Html {
  return html`<dl>${list.map(([label, value]) => (value ? html`<dt>${label}</dt><dd>${value}</dd>` : ""))}</dl>`;
}
