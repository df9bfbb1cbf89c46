import {
  assert,
  elementsAre,
  exitedWithCode,
  expect,
  Fixture,
  gt,
  instantiate,
  ParamFixture,
  range,
  test,
} from "@ttest/core";
import { Queue, queueFromSetting } from "./queue.ts";

test("NewQueue", "IsEmpty", () => {
  expect.eq(new Queue(1).size, 0);
  expect.null(new Queue(1).pop());
});

class QueueOfTwo extends Fixture {
  queue = new Queue<number>(5);

  override setUp() {
    this.queue.push(1);
    this.queue.push(2);
  }
}

test(QueueOfTwo, "PopsTheOldest", ({ queue }) => {
  const head = queue.pop();
  assert.notNull(head);
  expect.lt(head, 2);
  expect.eq(queue.size, 1);
});

test(QueueOfTwo, "KeepsOrder", ({ queue }) => {
  queue.push(30);
  expect.that(queue, elementsAre(1, 2, gt(10)));
});

class FullQueue extends ParamFixture<number> {
  queue = new Queue<number>(this.param);

  override setUp() {
    for (const item of range(0, this.param)) this.queue.push(item);
  }
}

test(FullQueue, "RefusesMore", ({ queue, param }) => {
  expect.throws(() => queue.push(0), `full at ${param}`);
});

instantiate("Capacities", FullQueue, [0, 1, 100]);

test("SettingDeathTest", "RefusesText", async () => {
  await expect.exit(() => queueFromSetting("many"), exitedWithCode(2), /must be a number/);
});
