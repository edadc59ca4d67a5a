import { defineConfig } from "vite";

// Where `reefer serve` listens by default. The Host header is passed on unchanged, so that the server sees one origin.
const server = { target: "http://127.0.0.1:8080" };

export default defineConfig({
  build: {
    // The Content-Security-Policy allows no data: addresses.
    assetsInlineLimit: 0,
    license: { fileName: "licenses.txt" },
    modulePreload: false,
    reportCompressedSize: false,
  },
  server: { proxy: { "/api/": server, "/auth/": server } },
});
