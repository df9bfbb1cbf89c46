import { availableParallelism } from "node:os";
import { Command, InvalidArgumentError } from "commander";
import { runners } from "./runners/index.ts";
import { WORKLOADS } from "./workloads/index.ts";

export interface Options {
  workloads?: string[];
  runners?: string[];
  runs: number;
  jobs: number;
  scale: number;
  keep?: boolean;
}

function listOption(description: string, choices: { name: string }[]): [string, (text: string) => string[]] {
  const names = choices.map(({ name }) => name);
  const parse = (text: string) => {
    const unknown = text.split(",").find((name) => !names.includes(name));
    if (unknown !== undefined) throw new InvalidArgumentError(`"${unknown}" is none of ${names.join(", ")}.`);
    return text.split(",");
  };
  return [`${description}: ${names.join(", ")}`, parse];
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number above 0.");
  return Number(text);
}

function factor(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Give a number above 0.");
  return Number(text);
}

export function parseOptions(): Options {
  return new Command("npm run bench --")
    .description("Measures ttest beside its peers. With no options it takes about an hour on two cores.")
    .option("--workloads <a,b>", ...listOption("only these", WORKLOADS))
    .option("--runners <a,b>", ...listOption("only these", runners(1)))
    .option("--runs <n>", "measured runs of each, after one to warm up", count, 5)
    .option("--jobs <n>", "workers, for each runner that has them", count, availableParallelism())
    .option("--scale <factor>", "multiplies the number of files, for a quick trial", factor, 1)
    .option("--keep", "keep the generated projects, and print the commands that run them")
    .parse()
    .opts<Options>();
}
