// SVG neither wraps nor clips text, so both are done here. The fonts are those that any viewer of a file has.
export const fontFamily =
  'Arial, Helvetica, "Liberation Sans", "PingFang SC", "Microsoft YaHei", "Noto Sans CJK SC", sans-serif';

const unitSize = 100;
const widths = new Map<string, number>();
let ruler: OffscreenCanvasRenderingContext2D | null | undefined;

function letterWidth(letter: string, bold: boolean): number {
  const key = bold ? `b${letter}` : letter;
  let width = widths.get(key);
  if (width === undefined) {
    ruler ??= new OffscreenCanvas(1, 1).getContext("2d");
    if (ruler) ruler.font = `${bold ? "bold " : ""}${unitSize}px ${fontFamily}`;
    width = (ruler?.measureText(letter).width ?? unitSize) / unitSize;
    widths.set(key, width);
  }
  return width;
}

export function textWidth(text: string, size: number, bold = false): number {
  let width = 0;
  for (const letter of text) width += letterWidth(letter, bold);
  return width * size;
}

/** Without the characters that XML cannot hold. */
export const printable = (text: string) => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");

export function shortened(text: string, size: number, room: number, bold = false): string {
  if (textWidth(text, size, bold) <= room + 0.01) return text;
  let [kept, left] = ["", room - textWidth("…", size, bold)];
  for (const letter of text) {
    left -= textWidth(letter, size, bold);
    if (left < 0) break;
    kept += letter;
  }
  return `${kept}…`;
}

/** Breaks between words, between Chinese characters, and inside a word only where it fills a line. */
export function wrap(text: string, size: number, room: number): string[] {
  return text.split(/\r?\n/).flatMap((paragraph) => {
    const words = printable(paragraph).match(/[^ \u2e80-\uffef]+ *|.[，。、；：）]? */gu) ?? [];
    const pieces = words.flatMap((word) => (textWidth(word.trimEnd(), size) > room ? [...word] : word));
    const lines: string[] = [];
    let line = "";
    for (const piece of pieces) {
      if (line && textWidth(line + piece.trimEnd(), size) > room) {
        lines.push(line.trimEnd());
        line = "";
      }
      line += piece;
    }
    return [...lines, line.trimEnd()];
  });
}
