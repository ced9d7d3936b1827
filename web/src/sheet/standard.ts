import { produce } from "immer";
import { settingTarget } from "../document/pins";
import { standardPrefix } from "../document/standard";
import type { Source } from "./drawing";

/** The library's standard functions, with the values that the project gives their settings. */
export function standardSource({ library, document }: Source): Source | undefined {
  if (!library.standard) return undefined;
  const given = Object.entries(document.parameters ?? {}).flatMap(([name, value]) =>
    name.startsWith(standardPrefix) ? { target: name.slice(standardPrefix.length), value } : [],
  );
  const adjusted = produce(library.standard.document, (draft) => {
    const nodes = draft.pages.flatMap((page) => page.nodes);
    for (const { target, value } of given) {
      const pin = target.slice(target.lastIndexOf(".") + 1);
      const node = nodes.find((each) => settingTarget(each, pin) === target);
      if (node) node.values = { ...node.values, [pin]: value };
      else draft.parameters = { ...draft.parameters, [target]: value };
    }
  });
  return { library, document: adjusted };
}
