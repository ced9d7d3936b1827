export { useDeviceValue, useLiveState, useLiveValue } from "./hooks";
export type { LiveState } from "./store";
export type { LiveValue } from "./values";
