import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useLive } from "../live/store";
import { listInputs, type Target } from "../live/target";

/** The inputs and channels that the target's program reads. */
export function useInputs(target: Target) {
  // Labels can change with the program staying the same.
  const source = useLive((live) => live.status?.source);
  return useQuery({
    queryKey: ["inputs", target.id, target.program, source],
    queryFn: () => listInputs(target),
    enabled: target.up,
    placeholderData: keepPreviousData,
  });
}
