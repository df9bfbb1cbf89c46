export type { ConsoleOptions } from "./console/options.ts";
export { formatListing } from "./gtest/listing.ts";
export { gtestReporter } from "./gtest/reporter.ts";
