// Blocks of cells as spreadsheets exchange them: tabs between cells, and quotes round a cell that needs them.

const formula = /^'*[=+\-@]/;
const quotedCell = /"((?:[^"]|"")*)"(?=[\t\n]|$)/y;
const plainCell = /[^\t\n]*/y;

export function parseCells(clipboard: string): string[][] {
  const text = clipboard.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const rows: string[][] = [];
  let row: string[] = [];
  for (let at = 0; at <= text.length; ) {
    quotedCell.lastIndex = plainCell.lastIndex = at;
    const quoted = quotedCell.exec(text);
    // Excel leaves a cell such as "A" as it is, so quotes count only where they were needed.
    const [source, cell] =
      quoted?.[1] && /["\t\n]/.test(quoted[1])
        ? [quoted[0], quoted[1].replaceAll('""', '"')]
        : [plainCell.exec(text)?.[0] ?? ""];
    const value = cell ?? source;
    row.push(value.startsWith("'") && formula.test(value) ? value.slice(1) : value);
    at += source.length + 1;
    if (text[at - 1] === "\t") continue;
    rows.push(row);
    row = [];
  }
  return rows;
}

/** An apostrophe keeps a spreadsheet from computing a cell; parseCells takes it off again. */
export function cellsAsText(rows: readonly (readonly string[])[]): string {
  const write = (cell: string) => {
    const text = formula.test(cell) ? `'${cell}` : cell;
    return /^"|[\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => `${row.map(write).join("\t")}\r\n`).join("");
}

/** Spreadsheets prefer this form, which can mark each cell as text: for Excel by its style, for Calc by sdnum. */
export function cellsAsHtml(rows: readonly (readonly string[])[]): string {
  const write = (cell: string) => {
    const text = cell
      .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
      .replaceAll("\n", '<br style="mso-data-placement:same-cell">');
    return `<td style='mso-number-format:"\\@";white-space:pre-wrap' sdnum="1033;0;@">${text}</td>`;
  };
  const body = rows.map((row) => `<tr>${row.map(write).join("")}</tr>`).join("");
  return `<meta charset="utf-8"><table>${body}</table>`;
}
