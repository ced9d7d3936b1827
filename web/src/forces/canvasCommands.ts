import { IconLock, IconLockOpen } from "@tabler/icons-react";
import type { CanvasCommand, CommandContext } from "../canvas/command";
import { onlyNode } from "../canvas/context";
import { addressType, labelOf, parseAddress } from "../document/addresses";
import { useCompilation } from "../document/compilation";
import { variableOf } from "../document/definitions";
import i18next from "../i18n";
import { runsDrawing, useLive } from "../live/store";
import { covers } from "../login/roles";
import { useLogin } from "../login/session";
import { release } from "./requests";
import { type Cell, canForce, forcesOn, isForcible, useForcing } from "./state";

/** The cell of the selected signal, provided that the device runs this very drawing. */
function selectedCell(context: CommandContext): Cell | undefined {
  const { library, document, page } = context;
  const live = useLive.getState();
  const { result, current } = useCompilation.getState();
  const running = current && runsDrawing(live.status?.program, result?.checksum);
  if (!canForce(live) || !running || !covers(useLogin.getState().user?.role, "engineer")) return undefined;
  const node = onlyNode(context);
  const written = node?.read ?? node?.write ?? "";
  const name = parseAddress(library, written)?.text;
  if (!name || variableOf(page, written) || !isForcible(library, name)) return undefined;
  return {
    name,
    label: labelOf(library, document, name),
    isBool: addressType(library, document, name) === "BOOL",
  };
}

const selectedForces = (context: CommandContext) => forcesOn(useLive.getState(), selectedCell(context)?.name);

export const commands: CanvasCommand[] = [
  {
    name: "force",
    order: 10,
    title: () => i18next.t("forces:force"),
    icon: IconLock,
    places: ["menu"],
    applies: (context) => selectedCell(context) !== undefined,
    run: (context) => useForcing.setState({ cell: selectedCell(context) }),
  },
  {
    name: "release",
    order: 20,
    title: () => i18next.t("forces:releaseForce"),
    icon: IconLockOpen,
    places: ["menu"],
    applies: (context) => selectedForces(context).length > 0,
    run: (context) => release(selectedForces(context)),
  },
];
