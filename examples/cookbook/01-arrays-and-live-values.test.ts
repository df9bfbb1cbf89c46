import { expect, expectCall, mock, returns, test } from "@ttest/core";

interface Shelf {
  titles(): string[];
  count(): number;
}

test("ReturnValues", "AnArray", () => {
  const shelf = mock<Shelf>();
  const titles = ["Emma"];
  expectCall(shelf.titles)
    .willOnce(returns(titles))
    .willOnce(() => [...titles]);

  expect.same(shelf.titles(), titles);
  shelf.titles().pop();
  expect.eq(titles, ["Emma"]);
});

test("ReturnValues", "ALiveValue", () => {
  const shelf = mock<Shelf>();
  let count = 0;
  expectCall(shelf.count)
    .willOnce(returns(count))
    .willOnce(() => count);

  count = 5;
  expect.eq(shelf.count(), 0);
  expect.eq(shelf.count(), 5);
});
