// Who is signed in. The app stays mounted when a login ends, so that signing in again loses no work.
import { create } from "zustand";
import { ApiError, api, type Schemas, unwrap } from "../api/client";

type Session = Schemas["Session"];

interface Login {
  state: "checking" | "out" | "in";
  /** The last user to be signed in; none until the app has been entered. */
  user?: Session;
  /** From a set-up link that has yet to be spent. */
  setupCode?: string;
  /** Why a link did not sign in, or the server could not be asked. */
  failure?: unknown;
}

/** A stream cannot tell the app why it was refused, so the app also asks by itself. */
const RECHECK_MS = 10_000;

export const useLogin = create<Login>(() => ({ state: "checking" }));

/** Counts the logins of this tab: a refusal that was sent before the latest one says nothing of it. */
let logins = 0;
const sentDuring = new WeakMap<Request, number>();

function enter(user: Session) {
  logins++;
  useLogin.setState({ state: "in", user, setupCode: undefined, failure: undefined });
}

export const signIn = async (body: Schemas["LoginRequest"]) =>
  enter(await unwrap(api.POST("/login", { body })));
export const setUp = async (body: Schemas["SetupRequest"]) =>
  enter(await unwrap(api.POST("/setup", { body })));

export async function signOut() {
  await unwrap(api.POST("/logout"));
  // Nothing of this user's stays in memory for the next.
  location.reload();
}

/** Learns of a changed role, an ended login, or a login in another tab. */
export async function checkLogin() {
  try {
    const user = await unwrap(api.GET("/session"));
    const { state, user: before } = useLogin.getState();
    if (state === "in" && JSON.stringify(user) === JSON.stringify(before)) return;
    logins++;
    useLogin.setState({ state: "in", user, failure: undefined });
  } catch (failure) {
    const signedOut = failure instanceof ApiError && failure.status === 401;
    if (!signedOut && !useLogin.getState().user) useLogin.setState({ state: "out", failure });
  }
}

async function followLink() {
  const [, kind, code] = /^#(demo|setup)=(.+)$/.exec(location.hash) ?? [];
  // The code must not stay in the address bar, where it would be copied along with a project's link.
  if (code) history.replaceState(history.state, "", location.pathname + location.search);
  if (kind === "setup") useLogin.setState({ setupCode: code });
  if (kind === "demo" && code) {
    try {
      return enter(await unwrap(api.POST("/login/demo", { body: { code } })));
    } catch (failure) {
      useLogin.setState({ failure });
    }
  }
  await checkLogin();
}

/** Follows the login for the life of the tab. */
export function watchLogin() {
  api.use({
    onRequest: ({ request }) => void sentDuring.set(request, logins),
    onResponse({ request, response, schemaPath }) {
      if (/^\/(login|setup)/.test(schemaPath) || sentDuring.get(request) !== logins) return;
      if (response.status === 401) useLogin.setState({ state: "out" });
      if (response.status === 403 && schemaPath !== "/session") void checkLogin();
    },
  });
  void followLink();
  // Opening a printed link in a tab that already shows the app changes only the fragment.
  addEventListener("hashchange", followLink);
  addEventListener("focus", checkLogin);
  setInterval(checkLogin, RECHECK_MS);
}
