// What works anywhere on the page: dropping a file, pasting cells, Ctrl-Z and leaving.
import { open, openPasted } from "./model/reading";
import { canUndo, source, step, undo } from "./model/state";

function isTyping({ target }: Event): boolean {
  return (
    target instanceof Element &&
    target.matches("textarea, input:not([type=checkbox], [type=radio])")
  );
}

function hasFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

export function listenForShortcuts(): void {
  const highlight = (isOn: boolean): boolean => document.body.classList.toggle("dropping", isOn);
  addEventListener("dragover", (event) => {
    if (highlight(hasFiles(event))) event.preventDefault();
  });
  addEventListener("dragleave", () => highlight(false));
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    highlight(false);
    if (!file) return;
    event.preventDefault();
    void open(file, file.name, "file");
  });
  addEventListener("paste", (event) => {
    if (step.value === "start" && !isTyping(event))
      openPasted(event.clipboardData?.getData("text/plain") ?? "");
  });
  // Nothing is stored, so the browser asks before the person's own work is lost.
  addEventListener("beforeunload", (event) => {
    if (canUndo.value && source.value?.origin !== "example") event.preventDefault();
  });
  addEventListener("keydown", (event) => {
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === "z";
    if (!isUndo || isTyping(event) || !canUndo.value || document.querySelector("dialog[open]"))
      return;
    event.preventDefault();
    undo();
  });
}
