import { defineConfig } from "vite";

const port: string = process.env.SERVER_PORT ?? "8000";

// The page and the server then share an origin, and need no CORS.
export default defineConfig({
  server: { proxy: { "/graphql": { target: `http://127.0.0.1:${port}`, rewrite: () => "/" } } },
});
