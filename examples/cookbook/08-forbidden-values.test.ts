import { _, atLeast, expect, expectCall, Fixture, forbidCall, le, mock, niceMock, test } from "@ttest/core";

interface Bank {
  pay(amount: number): void;
}

test("ForbiddenValues", "InOneTest", () => {
  const bank = niceMock<Bank>();
  forbidCall(bank.pay, 0);

  bank.pay(5);
  expect.nonfatalFailure(() => bank.pay(0), "Forbidden call: bank.pay(0)");
});

class PaymentTest extends Fixture {
  bank = mock<Bank>();

  override setUp() {
    forbidCall(this.bank.pay, le(0));
  }
}

test(PaymentTest, "CannotBeShadowed", ({ bank }) => {
  expectCall(bank.pay, _).times(atLeast(1));

  bank.pay(5);
  expect.nonfatalFailure(() => bank.pay(-1), "Forbidden call");
});
