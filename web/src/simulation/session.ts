// The life of the editor's simulation: its start, the edits that it takes over, and its end.
import { notifications } from "@mantine/notifications";
import { api, at, type ProjectDocument, type Schemas, unwrap } from "../api/client";
import { isPassing, useCompilation } from "../document/compilation";
import { useDocument } from "../document/store";
import i18next from "../i18n";
import { LiveSession } from "../live/session";
import { setOnline, useLive } from "../live/store";
import { socketUrl } from "../live/useSession";
import { noChoices, noSimulation, useChoices, useSimulation } from "./store";

const RETRY_MS = 2000;

/** The drawing that the simulation was last given. */
let given: ProjectDocument | undefined;
let lastCommand: Promise<unknown> = Promise.resolve();

export async function startSimulation(): Promise<void> {
  const { document, projectId } = useDocument.getState();
  if (!document) return;
  const { id } = await unwrap(api.POST("/simulations", { body: { document } }));
  if (useDocument.getState().projectId !== projectId || useLive.getState().simulation) return discard(id);
  given = document;
  useSimulation.setState(noSimulation);
  useLive.setState({ simulation: id, online: false });
  await control(id, { action: "run" });
}

export function endSimulation(): void {
  const id = useLive.getState().simulation;
  if (!id) return;
  useLive.setState({ simulation: undefined, online: false });
  discard(id);
}

function discard(id: string): void {
  // Should this fail, the server ends it by itself.
  api.DELETE("/simulations/{id}", { ...at(id), keepalive: true }).catch(() => {});
}

/** Commands go one after another, so that quick clicks keep their order. */
export function control(id: string, body: Schemas["SimulationControl"]): Promise<unknown> {
  const sent = lastCommand.then(() => unwrap(api.POST("/simulations/{id}/control", { ...at(id), body })));
  lastCommand = sent.catch(() => {});
  return sent;
}

/** Feeds the live view from the simulation, and the simulation from the editor. Returns the function that stops it. */
export function followSimulation(id: string): () => void {
  const session = new LiveSession(
    socketUrl(`/simulations/${id}/live`),
    () => {
      endSimulation();
      notifications.show({ color: "red", autoClose: false, message: i18next.t("simulation:lost") });
    },
    ({ state, log }) => useSimulation.setState(log ? { state, log } : { state }),
  );
  setOnline(true);
  const stopEdits = passOnEdits(id);
  const stopProject = useDocument.subscribe(
    (now, before) => now.projectId !== before.projectId && endSimulation(),
  );
  addEventListener("pagehide", endSimulation);
  document.documentElement.toggleAttribute("data-simulated", true);
  return () => {
    document.documentElement.toggleAttribute("data-simulated", false);
    removeEventListener("pagehide", endSimulation);
    stopProject();
    stopEdits();
    session.close();
  };
}

/** Sends each drawing that compiles, one request at a time. */
function passOnEdits(id: string): () => void {
  let busy = false;
  let stopped = false;

  async function send() {
    const { current, result } = useCompilation.getState();
    const { document } = useDocument.getState();
    if (busy || stopped || !current || !result?.checksum || !document || document === given) return;
    busy = true;
    const editFailure = await unwrap(
      api.PUT("/simulations/{id}/program", { ...at(id), body: { document } }),
    ).then(
      () => undefined,
      (failure: unknown) => failure,
    );
    busy = false;
    if (stopped) return;
    useSimulation.setState({ editFailure });
    const again = editFailure !== undefined && isPassing(editFailure);
    given = again ? undefined : document;
    setTimeout(send, again ? RETRY_MS : 0);
  }

  void send();
  const unsubscribe = useCompilation.subscribe(() => void send());
  return () => {
    stopped = true;
    unsubscribe();
  };
}

useDocument.subscribe((now, before) => now.projectId !== before.projectId && useChoices.setState(noChoices));

// The device's controls are gone while simulating. This also stops those on other screens.
api.use({
  onRequest({ request, schemaPath }) {
    if (!useLive.getState().simulation || request.method === "GET" || !/^\/(devices|bench)/.test(schemaPath))
      return;
    const refusal = { status: 409, code: "simulating", message: i18next.t("simulation:noDevice") };
    return Response.json(refusal, { status: refusal.status });
  },
});
