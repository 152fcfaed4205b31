// The calls that web/engine answers, and the messages that carry them to and from a worker.

/** By their names in the library's tables of options. A switch is "true". */
export type Options = Readonly<Record<string, OptionValue>>;
export type OptionValue = string | readonly string[];

export interface OptionInfo {
  name: string;
  /** As in a usage line: empty for a switch, and lower-case words between bars for a choice. */
  argument: string;
  help: string;
  use: "reading" | "rule" | "solving";
}

export interface Mention {
  option: string;
  value: string;
}
export type Message = readonly (string | Mention)[];

export interface Failure {
  message: Message;
  isTooLarge: boolean;
  file?: string;
  line?: number;
  column?: number;
}

export interface Column {
  header: string;
  /** What an option calls it. */
  name: string;
  letters: string;
  /** The option that gives it its role, or "person" in a grid, or "limits" if people have those on it. */
  option: string;
  isUnused: boolean;
}

/** Rows and columns count from 0, and -1 is none. */
export interface Remark {
  row: number;
  rowNumber: number;
  column: number;
  message: Message;
  isError: boolean;
}

export interface Sheet {
  columns: Column[];
  columnCount: number;
  rowCount: number;
  firstRow: number;
}

export interface Reading {
  instance: {
    scope: string;
    usualGoal: string;
    /** Empty if they are too many to list. */
    people: string[];
    peopleCount: number;
    hasHolders: boolean;
    warnings: Message[];
  } | null;
  failure: Failure | null;
  sheet: Sheet | null;
  remarks: Remark[];
  sheets: string[];
  sheetTitle: string;
  hasPeopleSheet: boolean;
}

export interface Row {
  index: number;
  number: number;
  cells: string[];
  /** Why it is left out, if it is. */
  skipped: string;
}

export interface Progress {
  seconds: number;
  /** Of the value or the bound, so far. */
  improvements: number;
  valueName: string;
  value: number;
  bound: number;
  valueText: string;
  boundText: string;
}

export interface RuleList {
  opening: string;
  lines: string[];
}

export interface Story {
  verdict: string;
  extremes: string;
  prospects: string;
  levels: string;
  question: string;
  reason: string;
  leftOver: string;
  conflict: RuleList;
  remedies: string[];
  brokenToday: RuleList;
  remarks: string[];
  tradeOff: { brief: string; rows: string[][] } | null;
}

export interface Pin {
  item: string;
  person: string;
  copies: number;
}

export interface Trial {
  cost: string;
  isWorse: boolean;
  broken: string[];
  gains: Pin[];
}

/** A run's answer has a story, and one that was changed by hand has a trial. */
export interface Answer {
  id: number;
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  valueName: string;
  value: string;
  story: Story | null;
  trial: Trial | null;
}

export interface HeldItem {
  id: number;
  name: string;
  copies: number;
  value: string;
  /** Today's holder, if that is somebody else. */
  from: string;
}

export interface Bundle {
  items: HeldItem[];
  more: number;
}

export interface Person {
  id: number;
  name: string;
  title: string;
  total: string;
}

export interface Holder extends Person {
  share: string;
  facts: string[];
  level: string;
  /** Their total before the changes by hand, or else today, if that differs. */
  before: string;
  /** Their level as a part of the highest. */
  height: number;
  bundle: Bundle;
}

export interface Verdict {
  outcome: "accepted" | "rejected" | "undecided";
  text: string;
  warnings: string[];
}

/** In place of a person's id, for what is left over. */
export const NOBODY = -1;

interface Problem {
  file: string;
  options: Options;
}

export interface Calls {
  options(request: object): OptionInfo[];
  command(request: Problem & { output: string }): string;
  read(request: Problem & { isNew: 0 | 1 }): Reading;
  /** Of the file that was read last. */
  rows(request: { first: number; end: number }): Row[];
  /** The first row is the header. */
  people(request: { file: string }): { rows: string[][]; warnings: Message[] };
  check(request: { file: string; result: string }): Verdict;
  solve(request: Problem & { id: number }): Answer;
  move(request: { id: number; answer: number; item: number; from: number; to: number }): Answer;
  save(request: { answer: number; output: string }): Blob;
  forget(request: { answer: number }): null;
  board(request: {
    answer: number;
    query: string;
    first: number;
    end: number;
    itemsEach: number;
  }): {
    people: Holder[];
    found: number;
    leftOver: Bundle;
  };
  takers(request: { answer: number; item: number; from: number; query: string; most: number }): {
    people: (Person & { isEligible: boolean })[];
    more: number;
  };
}

export type CallName = keyof Calls;
export type RequestOf<Name extends CallName> = Parameters<Calls[Name]>[0];
export type ReplyOf<Name extends CallName> = ReturnType<Calls[Name]>;

export interface NamedFile {
  name: string;
  contents: Blob;
  /** Differs whenever the contents do. */
  version: string;
}

export interface CallMessage {
  module: WebAssembly.Module;
  /** Whether the browser can pause a call to hear "stop". */
  canPause: boolean;
  request: { call: CallName; output?: string };
  /** If given, the working folder holds just these. */
  files: readonly NamedFile[] | undefined;
  /** A run ends once it has made so many improvements. */
  stopAfter: number;
}

export type ToWorker = CallMessage | "stop";
export type Outcome = { reply: unknown } | { failure: Failure };
export type FromWorker = Outcome | { progress: Progress } | { crash: string };
