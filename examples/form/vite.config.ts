import { defineConfig } from "vite";

const port: string = process.env.SERVER_PORT ?? "8000";

// The page and the server then share an origin, and need no CORS.
export default defineConfig({
  // Vite would otherwise find the libraries of the second page late, and reload it in the middle of a test.
  optimizeDeps: { entries: ["index.html", "tests/typing/index.html"] },
  server: { proxy: { "/graphql": { target: `http://127.0.0.1:${port}`, rewrite: () => "/" } } },
});
