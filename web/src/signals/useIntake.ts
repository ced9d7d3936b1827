import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { applySteps, type Editing } from "./cellEdits";
import { parseCells } from "./clipboard";
import { bringsAddresses, entriesByAddress, entriesByPlace, overflows } from "./paste";
import { type Entry, plan, readAddress, type Step } from "./plan";
import { bounds } from "./range";
import { readList, type SignalList } from "./requests";

export interface Notice {
  text: string;
  failed?: boolean;
}

/** Rows that wait for the user's word. */
export interface Offer {
  entries: Entry[];
  /** Absent for pasted cells. */
  file?: File;
  /** Present where the columns were found by their headings. */
  list?: SignalList;
}

/** Takes in files and pasted cells. A plain paste with nothing to refuse needs no preview. */
export function useIntake({ library, document, table }: Editing, notify: (notice?: Notice) => void) {
  const { t } = useTranslation("signals");
  const errorText = useErrorText();
  const [offer, setOffer] = useState<Offer>();
  const [reading, setReading] = useState(false);
  const latest = useRef(0);

  function apply(steps: Step[]) {
    applySteps(table, steps);
    const count = (wanted: Step["outcome"]) => steps.filter(({ outcome }) => outcome === wanted).length;
    notify({ text: t("applied", { added: count("added"), changed: count("changed") }) });
    setOffer(undefined);
  }

  async function openFile(file: File, sheet?: string) {
    const turn = ++latest.current;
    notify(undefined);
    setReading(true);
    try {
      const list = await readList(file, sheet);
      if (turn === latest.current) setOffer({ entries: list.rows, file, list });
    } catch (error) {
      setOffer(undefined);
      notify({ text: t("import.failed", { name: file.name, cause: errorText(error) }), failed: true });
    }
    setReading(false);
  }

  async function paste(text: string) {
    if (!text) return;
    const cells = parseCells(text);
    const addressed = bringsAddresses(library, cells, table.range);
    // Cells with no address at their top left may begin with headings, which the reader of files knows.
    const mayHaveHeadings =
      cells.length > 1 && cells.some((row) => row.length > 1) && !readAddress(library, cells[0]?.[0] ?? "");
    if (mayHaveHeadings && cells.some((row) => row.some((cell) => readAddress(library, cell)))) {
      const list = await readList(new Blob([text])).catch(() => undefined);
      if (list) return setOffer({ entries: list.rows, list });
    }
    if (overflows(cells, addressed ? 0 : bounds(table.range).left))
      return notify({ text: t("tooWide"), failed: true });
    const entries = addressed ? entriesByAddress(cells) : entriesByPlace(cells, table.range, table.rows);
    const steps = plan(library, document, entries);
    if (steps.some(({ refusal }) => refusal)) setOffer({ entries });
    else apply(steps);
  }

  return { offer, reading, apply, openFile, paste, dismiss: () => setOffer(undefined) };
}
