import { Mailer } from "./mailer.ts";

export class Signup {
  readonly #mailer = new Mailer("smtp.example.com");

  register(address: string): void {
    this.#mailer.send(address, "Welcome!");
  }
}
