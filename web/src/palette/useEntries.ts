import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useShallow } from "zustand/react/shallow";
import type { Library, Signal } from "../api/client";
import { blocksHolding } from "../document/definitions";
import { useDocument } from "../document/store";
import {
  areaGroups,
  blockGroups,
  type Entry,
  type Group,
  librarySignals,
  namedGroup,
  search,
  usableInside,
  variableItems,
} from "./entries";

const noSignals: Signal[] = [];

/** The rows of the palette for the open page: a tab's groups, or what a query finds. */
export function useEntries(whole: Library, query: string, tab: string, toggled: Record<string, boolean>) {
  const { t } = useTranslation(["palette", "userblocks"]);
  const signals = useDocument((state) => state.document?.signals ?? noSignals);
  const definition = useDocument(({ document, pageIndex }) => {
    const page = document?.pages[pageIndex];
    return page?.block && page;
  });
  const holders = useDocument(
    useShallow(({ document, pageIndex }) =>
      document ? [...blocksHolding(document, document.pages[pageIndex])] : [],
    ),
  );

  return useMemo(() => {
    const library = definition ? usableInside(whole, holders) : whole;
    const variables = variableItems(definition, query);
    const groups: Group[] = [];
    if (definition && variables.length > 0) {
      const title = t("userblocks:variable.group", { name: definition.name });
      groups.push({
        kind: "group",
        key: "variables",
        title,
        tag: "",
        openAtFirst: true,
        items: () => variables,
      });
    }
    if (tab === "blocks") groups.push(...blockGroups(library, t("userblocks:list.title")));
    else {
      if (signals.length > 0) groups.push(namedGroup(library, signals, t("named")));
      if (library.standard) groups.push(namedGroup(library, signals, t("standard"), librarySignals(library)));
      groups.push(...areaGroups(library, signals));
    }
    return (query.trim() ? [...variables, ...search(library, signals, query)] : groups).flatMap(
      (entry): Entry[] =>
        entry.kind === "group" && (toggled[entry.key] ?? entry.openAtFirst)
          ? [entry, ...entry.items()]
          : [entry],
    );
  }, [whole, definition, holders, signals, query, tab, toggled, t]);
}
