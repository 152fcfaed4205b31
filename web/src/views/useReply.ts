import { useEffect, useState } from "preact/hooks";
import { report } from "../model/failures";

/** The reply to the latest question. The one before stays until it comes, so nothing flickers. */
export function useReply<Reply>(ask: () => Promise<Reply>, inputs: unknown[]): Reply | null {
  const [reply, setReply] = useState<Reply | null>(null);
  useEffect(() => {
    let isLatest = true;
    ask().then(
      (value) => isLatest && setReply(value),
      (error) => isLatest && report(error),
    );
    return () => {
      isLatest = false;
    };
  }, inputs);
  return reply;
}
