import { createInterface, emitKeypressEvents, type Key } from "node:readline";

export type Action = "all" | "failed" | "name" | "path" | "update" | "again" | "quit";

const ACTIONS = new Map<string, Action>([
  ["a", "all"],
  ["f", "failed"],
  ["t", "name"],
  ["p", "path"],
  ["u", "update"],
  ["", "again"],
  ["q", "quit"],
]);

const PROMPTS: Partial<Record<Action, string>> = {
  name: "Tests whose name holds (or a --filter pattern; empty for all): ",
  path: "Files whose path holds (or a glob; empty for all): ",
};

export const KEY_HINT = "a all, f failed, t name, p path, u update snapshots, q quit";

export interface KeyObserver {
  onAction(action: Action, text: string): void;
  /** While the user types an answer, nothing else may print. */
  onPrompt(isOpen: boolean): void;
  write(text: string): void;
}

/** Reads single keys from a terminal, and lines such as `t Cart` from anything else. Gives the way to stop. */
export function listenForKeys(observer: KeyObserver): () => void {
  const { stdin } = process;
  // Without input the watch goes on.
  stdin.on("error", () => {});
  if (!stdin.isTTY) {
    const lines = createInterface({ input: stdin }).on("error", () => {});
    lines.on("line", (line) => {
      const [, key = "", text = ""] = /^(\S*)\s*(.*)$/s.exec(line.trim()) ?? [];
      const action = ACTIONS.get(key);
      if (action) observer.onAction(action, text);
    });
    return () => lines.close();
  }
  const keyboard = new Keyboard(observer);
  const onKey = (text: string | undefined, key: Key): void => keyboard.press(text ?? "", key);
  emitKeypressEvents(stdin);
  stdin.setRawMode(true).on("keypress", onKey);
  return () => void stdin.off("keypress", onKey).setRawMode(false).pause();
}

class Keyboard {
  #prompt: { action: Action; answer: string } | undefined;

  constructor(readonly observer: KeyObserver) {}

  press(text: string, key: Key): void {
    const isEnter = key.name === "return" || key.name === "enter";
    // In raw mode the terminal sends no signals itself.
    if (key.ctrl && key.name === "c") process.emit("SIGINT", "SIGINT");
    else if (key.ctrl && key.name === "z") suspend();
    else if (this.#prompt) this.#type(this.#prompt, text, key, isEnter);
    else if (key.ctrl && key.name === "d") this.observer.onAction("quit", "");
    else if (isEnter || text !== "") this.#choose(ACTIONS.get(isEnter ? "" : text));
  }

  #choose(action: Action | undefined): void {
    const question = action && PROMPTS[action];
    if (question) {
      this.#prompt = { action, answer: "" };
      this.observer.onPrompt(true);
      this.observer.write(`\n${question}`);
    } else if (action) this.observer.onAction(action, "");
  }

  #type(prompt: { action: Action; answer: string }, text: string, key: Key, isEnter: boolean): void {
    if (isEnter || key.name === "escape") {
      this.#prompt = undefined;
      this.observer.write("\n");
      if (isEnter) this.observer.onAction(prompt.action, prompt.answer.trim());
      this.observer.onPrompt(false);
    } else if (key.name === "backspace") {
      if (prompt.answer !== "") this.observer.write("\b \b");
      prompt.answer = [...prompt.answer].slice(0, -1).join("");
    } else if (/^\P{Cc}+$/u.test(text)) {
      prompt.answer += text;
      this.observer.write(text);
    }
  }
}

function suspend(): void {
  if (process.platform === "win32") return;
  process.stdin.setRawMode(false);
  process.once("SIGCONT", () => process.stdin.setRawMode(true));
  process.kill(0, "SIGTSTP");
}
