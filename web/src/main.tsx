import { render } from "preact";
import { reader, solver } from "./engine/client";
import { keepReading } from "./model/reading";
import { knownOptions, notice } from "./model/state";
import { listenForShortcuts } from "./shortcuts";
import { App } from "./views/App";

const root = document.getElementById("app");
if (root) render(<App />, root);
keepReading();
listenForShortcuts();

reader.call("options", {}).then(
  (options) => {
    knownOptions.value = options;
    performance.mark("ready");
    return solver.call("options", {}); // starts its worker ahead of need
  },
  () => {
    const message = [
      "This browser cannot run Evenhand. Use a current Chrome, Edge, Firefox or Safari.",
    ];
    notice.value = { kind: "failure", failure: { message, isTooLarge: false } };
  },
);
