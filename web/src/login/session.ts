import { create } from "zustand";
import { ApiError, api, unwrap } from "../api/client";

interface Login {
  state: "checking" | "out" | "in";
  /** Once true, the app stays mounted, so that signing in again loses no work. */
  entered: boolean;
  user?: { name: string; role: "viewer" | "operator" | "engineer" | "administrator" };
  failure?: unknown;
}

export const useLogin = create<Login>(() => ({ state: "checking", entered: false }));

const enter = () => useLogin.setState({ state: "in", entered: true, failure: undefined, user: { name: "", role: "administrator" } });

api.use({
  onResponse({ response, schemaPath }) {
    if (response.status === 401 && schemaPath !== "/login") useLogin.setState({ state: "out" });
  },
});

/** Takes a bare key or a whole link. */
export async function signIn(keyOrLink: string): Promise<void> {
  const key = keyOrLink.split("#key=").at(-1) ?? "";
  try {
    await unwrap(api.POST("/login", { body: { key } }));
    enter();
  } catch (failure) {
    useLogin.setState({ state: "out", failure });
  }
}

/** Signs in with the key in the address if there is one, and else asks whether the cookie holds. */
export async function checkLogin(): Promise<void> {
  if (location.hash.startsWith("#key=")) {
    const link = location.hash;
    // The key must not stay in the address bar, where it would be copied along with a project's link.
    history.replaceState(history.state, "", location.pathname + location.search);
    await signIn(link);
    if (useLogin.getState().state === "in") return;
  }
  try {
    await unwrap(api.GET("/session"));
    enter();
  } catch (failure) {
    const signedOut = failure instanceof ApiError && failure.status === 401;
    if (!signedOut) useLogin.setState({ state: "out", failure });
  }
}
