import {
  assignArg,
  doAll,
  elementsAre,
  expect,
  expectCall,
  mock,
  onCall,
  returns,
  setArrayArgument,
  test,
} from "@ttest/core";

interface Device {
  stat(out: { size: number; isReady: boolean }): void;
  read(buffer: Uint8Array): number;
  list(out: { names?: string[] }): void;
}

test("OutParameters", "FillAnObject", () => {
  const device = mock<Device>();
  expectCall(device.stat).willOnce(assignArg(0, { size: 512 }));

  const status = { size: 0, isReady: true };
  device.stat(status);
  expect.eq(status, { size: 512, isReady: true });
});

test("OutParameters", "FillTheCallersBuffer", () => {
  const device = mock<Device>();
  expectCall(device.read).willOnce(doAll(setArrayArgument(0, [7, 8]), returns(2)));

  const buffer = new Uint8Array(4);
  expect.eq(device.read(buffer), 2);
  expect.that(buffer, elementsAre(7, 8, 0, 0));
});

test("OutParameters", "HandOverANewArray", () => {
  const device = mock<Device>();
  onCall(device.list).willByDefault((out) => {
    out.names = ["sda", "sdb"];
  });

  const listing: { names?: string[] } = {};
  device.list(listing);
  expect.eq(listing.names, ["sda", "sdb"]);
});
