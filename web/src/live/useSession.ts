import { useEffect, useEffectEvent, useState } from "react";
import { API_PREFIX } from "../api/client";
import { LiveSession } from "./session";
import { type Device, useLive } from "./store";

export function socketUrl(route: string): string {
  return new URL(API_PREFIX + route, location.href.replace(/^http/, "ws")).href;
}

/** Follows a device for as long as the component is mounted. */
export function useLiveSession(device: Device | undefined, holding: boolean, onRemoved: () => void): void {
  const [session, setSession] = useState<LiveSession>();
  const removed = useEffectEvent(onRemoved);
  const id = device?.id;

  useEffect(() => {
    useLive.setState({ device });
    return () => useLive.setState({ device: undefined });
  }, [device]);

  useEffect(() => {
    if (!id) return;
    const started = new LiveSession(socketUrl(`/devices/${id}/live`), () => removed());
    setSession(started);
    return () => {
      started.close();
      setSession(undefined);
    };
  }, [id]);

  useEffect(() => session?.hold(holding), [session, holding]);
}
