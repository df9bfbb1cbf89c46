export class Mailer {
  constructor(readonly host: string) {}

  send(_to: string, _text: string): void {
    throw new Error(`${this.host} cannot be reached from a test`);
  }
}
