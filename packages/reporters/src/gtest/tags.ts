export type Tags = ReturnType<typeof createTags>;

/** The bracketed words that start GoogleTest's lines, coloured with the very codes that it uses. */
export function createTags(color: boolean) {
  const painter = (code: number) => (text: string) => (color ? `\x1b[0;${code}m${text}\x1b[m` : text);
  const red = painter(31);
  const green = painter(32);
  const yellow = painter(33);
  return {
    yellow,
    banner: green("[==========] "),
    rule: green("[----------] "),
    run: green("[ RUN      ] "),
    ok: green("[       OK ] "),
    passed: green("[  PASSED  ] "),
    skipped: green("[  SKIPPED ] "),
    failed: red("[  FAILED  ] "),
    stopped: red("[ STOPPED  ] "),
    rate: red("[   RATE   ] "),
    disabled: yellow("[ DISABLED ] "),
    flaky: yellow("[  FLAKY   ] "),
    retried: yellow("[ RETRIED  ] "),
    warning: yellow("[ WARNING  ] "),
  };
}
