import { useLogin } from "./session";

/** The weakest first. Each role may do all that the ones before it may. */
export const ROLES = ["viewer", "operator", "engineer", "administrator"] as const;
export type Role = (typeof ROLES)[number];

export const covers = (role: Role | undefined, needed: Role) =>
  role !== undefined && ROLES.indexOf(role) >= ROLES.indexOf(needed);

/** Whether the signed-in user has at least this role. The server enforces it; this is for showing it. */
export const useMay = (needed: Role) => useLogin(({ user }) => covers(user?.role, needed));
