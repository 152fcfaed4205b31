// Small parts that several steps use.
import type { ComponentChildren, VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { separated } from "../model/words";

export function Title({ children }: { children: ComponentChildren }): VNode {
  return (
    <h1 id="step-title" tabIndex={-1}>
      {children}
    </h1>
  );
}

interface TextBoxProps {
  value: string;
  onCommit(value: string): void;
  id?: string;
  placeholder?: string;
  "aria-label"?: string;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
  onPaste?(event: ClipboardEvent): void;
  onKeyDown?(event: KeyboardEvent): void;
}

/** What is typed counts once the box is left or Enter is pressed, and so is one step to undo. */
export function TextBox({ value, onCommit, ...rest }: TextBoxProps): VNode {
  const [draft, setDraft] = useState<string | null>(null);
  return (
    <input
      type="text"
      autocomplete="off"
      spellcheck={false}
      value={draft ?? value}
      onInput={(event) => setDraft(event.currentTarget.value)}
      onBlur={() => setDraft(null)}
      onChange={(event) => {
        onCommit(event.currentTarget.value.trim());
        setDraft(null);
      }}
      {...rest}
    />
  );
}

export function FileButton(props: {
  children: ComponentChildren;
  isPrimary?: boolean;
  onFile(file: File): void;
}): VNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button
        type="button"
        class={props.isPrimary ? "primary" : ""}
        onClick={() => input.current?.click()}
      >
        {props.children}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          if (file) props.onFile(file);
          currentTarget.value = "";
        }}
      />
    </>
  );
}

export function Scroller(props: { label: string; children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls only what has the focus
    <section class="scroller" aria-label={props.label} tabIndex={0}>
      {props.children}
    </section>
  );
}

export function Pager(props: {
  what: string;
  first: number;
  size: number;
  count: number;
  onTurn(first: number): void;
}): VNode | null {
  const { what, first, size, count, onTurn } = props;
  if (count <= size) return null;
  const last = Math.floor((count - 1) / size) * size;
  const turn = (label: string, to: number): VNode => (
    <button type="button" aria-disabled={to === first} onClick={() => onTurn(to)}>
      {label}
    </button>
  );
  return (
    <nav class="row pager" aria-label={`Pages of ${what}`}>
      <span role="status">
        {separated(first + 1)}–{separated(Math.min(first + size, count))} of {separated(count)}{" "}
        {what}
      </span>
      {turn("First", 0)}
      {turn("Previous", Math.max(0, first - size))}
      {turn("Next", Math.min(last, first + size))}
      {turn("Last", last)}
    </nav>
  );
}

export function Command({ text }: { text: string }): VNode {
  const code = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState("");
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      if (code.current) getSelection()?.selectAllChildren(code.current);
    }
  };
  return (
    <div class="command">
      <code ref={code}>{text}</code>
      <button type="button" aria-live="polite" onClick={copy}>
        {copied && copied === text ? "Copied" : "Copy the command"}
      </button>
    </div>
  );
}

export function Lines({ lines }: { lines: readonly string[] }): VNode {
  return (
    <ul>
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
}
