/** A hash of ttest's bundled code and of the esbuild version, for cache keys. Filled in by the bundler. */
declare const TTEST_BUILD_ID: string;

/** The version in package.json. Filled in by the bundler. */
declare const TTEST_VERSION: string;
