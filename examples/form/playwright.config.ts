import { defineConfig } from "@playwright/test";

const SERVER_PORT = "8471";
const PAGE_PORT = "8472";
/** The path of a server that is built already, or else the command that builds one. */
const SERVER: string = process.env.SERVER ? `"${process.env.SERVER}"` : "cargo run --quiet --package server";
/** Cargo may have to build the server and the command first. */
const BUILD_TIME: number = 15 * 60_000;

export default defineConfig({
  testDir: "tests",
  reporter: "list",
  workers: 1,
  timeout: 120_000,
  use: {
    baseURL: `http://127.0.0.1:${PAGE_PORT}`,
    launchOptions: { executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" },
    viewport: { width: 520, height: 520 },
  },
  webServer: [
    { command: `${SERVER} ${SERVER_PORT}`, url: `http://127.0.0.1:${SERVER_PORT}`, timeout: BUILD_TIME },
    {
      command: `npm start -- --host 127.0.0.1 --port ${PAGE_PORT} --strictPort`,
      url: `http://127.0.0.1:${PAGE_PORT}`,
      env: { SERVER_PORT },
      timeout: BUILD_TIME,
    },
  ],
});
