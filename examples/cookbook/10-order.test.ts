import { expectCall, inSequence, mock, Sequence, test } from "@ttest/core";

interface Service {
  start(): void;
  stop(): void;
}

test("Order", "Full", () => {
  const db = mock<Service>();
  const web = mock<Service>();
  inSequence(() => {
    expectCall(db.start);
    expectCall(web.start);
    expectCall(web.stop);
    expectCall(db.stop);
  });

  db.start();
  web.start();
  web.stop();
  db.stop();
});

test("Order", "PartialWithSequences", () => {
  const db = mock<Service>();
  const web = mock<Service>();
  const jobs = mock<Service>();
  const [serving, working] = [new Sequence(), new Sequence()];
  expectCall(db.start).inSequence(serving, working);
  expectCall(web.start).inSequence(serving);
  expectCall(jobs.start).inSequence(working);

  db.start();
  jobs.start();
  web.start();
});

test("Order", "PartialWithAfter", () => {
  const db = mock<Service>();
  const workers = [mock<Service>(), mock<Service>()];
  const stopped = workers.map((worker) => expectCall(worker.stop));
  expectCall(db.stop).after(stopped);

  for (const worker of workers.toReversed()) worker.stop();
  db.stop();
});
