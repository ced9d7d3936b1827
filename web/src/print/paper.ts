// Lengths are CSS pixels, 96 to the inch.
const mm = (length: number) => Math.floor((length * 96) / 25.4);

export const paperNames = ["A4", "A3"] as const;
export type PaperName = (typeof paperNames)[number];

const sizes = { A4: { width: 297, height: 210 }, A3: { width: 420, height: 297 } };

/** The left margin takes the holes of a binder. */
export const margins = { left: mm(20), other: mm(10) };
export const titleBlockHeight = 72;
export const padding = 10;

export interface Size {
  width: number;
  height: number;
}

/** The landscape sheet, and the room inside its frame above the title block. */
export function paperOf(name: PaperName): { sheet: Size; room: Size } {
  const sheet = { width: mm(sizes[name].width), height: mm(sizes[name].height) };
  const room = {
    width: sheet.width - margins.left - margins.other - 2 * padding,
    height: sheet.height - 2 * margins.other - titleBlockHeight - 2 * padding,
  };
  return { sheet, room };
}
