// Which screen is shown is in the address, beside the open project, which stays open behind it.
import { create } from "zustand";

const readAddress = () => ({ search: location.search });
const useAddress = create(readAddress);

/** Takes note of an address that was changed through `history`. */
export function noteAddress() {
  useAddress.setState(readAddress());
}

addEventListener("popstate", noteAddress);

/** A parameter of the address; "screen" is undefined while the editor or the project list is shown. */
export function useAddressParameter(name: string): string | undefined {
  return useAddress(({ search }) => new URLSearchParams(search).get(name) ?? undefined);
}

export function screenUrl(screen: string | undefined, parameters: Record<string, string> = {}): string {
  const project = new URLSearchParams(location.search).get("project");
  const query = new URLSearchParams({
    ...(project && { project }),
    ...(screen && { screen }),
    ...parameters,
  });
  return query.size > 0 ? `?${query}` : "?projects";
}

/** Shows a screen, or with undefined the editor. */
export function showScreen(screen: string | undefined, parameters?: Record<string, string>) {
  history.pushState(null, "", screenUrl(screen, parameters));
  noteAddress();
}
