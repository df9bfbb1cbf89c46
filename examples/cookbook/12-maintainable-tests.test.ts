import { expect, expectCall, Fixture, mock, niceMock, onCall, strictMock, test } from "@ttest/core";

interface Stock {
  get(item: string): number | undefined;
  set(item: string, count: number): unknown;
}

interface Log {
  info(text: string): void;
}

interface Supplier {
  order(item: string): void;
}

function sell(item: string, stock: Stock, supplier: Supplier, log: Log): void {
  const left = (stock.get(item) ?? 0) - 1;
  stock.set(item, left);
  log.info(`${left} left`);
  if (left === 0) supplier.order(item);
}

class ShopTest extends Fixture {
  log = niceMock<Log>();
  supplier = strictMock<Supplier>();
  stock = mock<Stock>();
  fake = new Map([["tea", 2]]);

  override setUp() {
    onCall(this.stock.get).willByDefault((item) => this.fake.get(item));
    onCall(this.stock.set).willByDefault((item, count) => this.fake.set(item, count));
  }
}

test(ShopTest, "OrdersWhenTheLastOneIsSold", ({ stock, supplier, log }) => {
  expectCall(supplier.order, "tea");

  sell("tea", stock, supplier, log);
  sell("tea", stock, supplier, log);
});

test(ShopTest, "WritesTheNewCountOnce", ({ stock, supplier, log, fake }) => {
  expectCall(stock.set, "tea", 1);

  sell("tea", stock, supplier, log);
  expect.eq(fake.get("tea"), 1);
});
