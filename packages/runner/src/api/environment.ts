/** Set-up and tear-down around a file's tests (`addEnvironment`) or the whole run (the configuration). */
export interface Environment {
  setUp?(): unknown;
  tearDown?(): unknown;
}
