import { type SpawnSyncReturns, spawnSync } from "node:child_process";

/** Runs `graphql-constraints`, with `input` as its standard input. */
export function command(words: string[], input = ""): SpawnSyncReturns<string> {
  return spawnSync("cargo", ["run", "--quiet", "--package", "constraints-cli", "--", ...words], { encoding: "utf8", input });
}
