import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { NO_SETTINGS } from "../model/settings";
import { commit, focusSoon, notice, type Notice as Told } from "../model/state";
import { Command } from "./controls";
import { Words } from "./Words";

function Body({ told }: { told: Told }): VNode {
  switch (told.kind) {
    case "failure":
      return (
        <p>
          <Words message={told.failure.message} />
        </p>
      );
    case "too large":
      return (
        <>
          <p>
            <b>{told.name} is too large for a browser.</b> <Words message={told.cause} />
          </p>
          <p>
            Your settings are kept. Open a smaller file, or run this with Evenhand’s command line,
            which takes far larger ones:
          </p>
          <Command text={told.command} />
        </>
      );
    case "settings kept":
      return (
        <p>
          The people and rules from your last table are kept.{" "}
          <button type="button" class="offer" onClick={() => commit({ settings: NO_SETTINGS })}>
            Start afresh
          </button>
        </p>
      );
  }
}

export function Notice(): VNode | null {
  const told = notice.value;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (told) box.current?.scrollIntoView({ block: "nearest" });
  }, [told]);
  if (!told) return null;
  const close = (): void => {
    notice.value = null;
    focusSoon("step-title");
  };
  return (
    <div
      ref={box}
      class={`note notice ${told.kind === "settings kept" ? "" : "error"}`}
      role="alert"
    >
      <div>
        <Body told={told} />
      </div>
      <button type="button" class="icon" aria-label="Close this message" onClick={close}>
        ×
      </button>
    </div>
  );
}
