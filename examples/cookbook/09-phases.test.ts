import {
  expectCall,
  ignoringCalls,
  mock,
  onCall,
  returns,
  strictMock,
  test,
  verifyAndClearExpectations,
} from "@ttest/core";

interface Storage {
  load(key: string): string;
  save(key: string, text: string): void;
}

class Draft {
  #text: string;

  constructor(private readonly storage: Storage) {
    this.#text = storage.load("draft");
  }

  type(text: string): void {
    this.#text += text;
  }

  close(): void {
    this.storage.save("draft", this.#text);
  }
}

test("Phases", "IgnoreCallsDuringSetUp", () => {
  const storage = strictMock<Storage>();
  onCall(storage.load).willByDefault(returns("Dear"));
  const draft = ignoringCalls(() => new Draft(storage));

  expectCall(storage.save, "draft", "Dear");
  draft.close();
});

test("Phases", "VerifyOneAtATime", () => {
  const storage = mock<Storage>();
  onCall(storage.load).willByDefault(returns(""));
  const draft = new Draft(storage);

  expectCall(storage.save).times(0);
  draft.type("Hello");
  verifyAndClearExpectations(storage);

  expectCall(storage.save, "draft", "Hello");
  draft.close();
});
