import {
  callsOf,
  capture,
  doAll,
  elementsAre,
  expect,
  expectCall,
  field,
  mock,
  niceMock,
  returns,
  saveArg,
  test,
} from "@ttest/core";

interface Order {
  id: number;
  items: string[];
}

interface Orders {
  save(order: Order): boolean;
}

test("SavingArguments", "WithACaptor", () => {
  const orders = mock<Orders>();
  const saved = capture<Order>();
  expectCall(orders.save, saved).times(2);

  orders.save({ id: 1, items: [] });
  orders.save({ id: 2, items: ["tea"] });
  expect.eq(saved.value.items, ["tea"]);
  expect.that(saved.values, elementsAre(field("id", 1), field("id", 2)));
});

test("SavingArguments", "WithAnAction", () => {
  const orders = mock<Orders>();
  const saved = capture<Order>();
  expectCall(orders.save, field("id", 7)).willOnce(doAll(saveArg(0, saved), returns(true)));

  orders.save({ id: 7, items: ["tea"] });
  expect.eq(saved.value.items, ["tea"]);
});

test("SavingArguments", "AsTheyWereAtTheCall", () => {
  const orders = niceMock<Orders>();

  const order = { id: 1, items: ["tea"] };
  orders.save(order);
  order.items.pop();
  expect.eq(callsOf(orders.save), [[{ id: 1, items: ["tea"] }]]);
});
