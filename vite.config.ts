import react from '@vitejs/plugin-react';
import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig } from 'vitest/config';

/** `connect-src 'none'` is the privacy promise. Workers start from blobs, and so inherit it. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self' blob:",
  "manifest-src 'self'",
  "font-src 'self'",
  "connect-src 'none'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

// In the page itself, so that it holds on any static host. The dev server needs its socket.
const securityPolicy: Plugin = {
  name: 'security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY },
      injectTo: 'head-prepend',
    },
  ],
};

const offline = VitePWA({
  injectRegister: false,
  manifest: {
    name: 'Rinse',
    short_name: 'Rinse',
    description: 'Clean CSV files on this device.',
    theme_color: '#0b66c3',
    background_color: '#f6f7f9',
    icons: [192, 512].map((size) => ({
      src: `icon-${size}.png`,
      sizes: `${size}x${size}`,
      type: 'image/png',
    })),
  },
  // A new version waits until every tab is closed, so it never interrupts a job.
  workbox: {
    globPatterns: ['**/*.{html,js,css,svg,woff2}'],
    clientsClaim: true,
    skipWaiting: false,
    inlineWorkboxRuntime: true,
    navigateFallback: null,
  },
});

export default defineConfig({
  base: './',
  plugins: [react(), securityPolicy, offline],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    license: { fileName: 'licenses.txt' },
    modulePreload: { polyfill: false },
    // The grid, which loads only once a file is open.
    chunkSizeWarningLimit: 1200,
  },
  optimizeDeps: {
    include: [
      ...['papaparse', 'chardet', 'fflate', 're2js', 'temporal-polyfill', 'saxes', 'numfmt'],
      'hyparquet-writer',
      ...['@exodus/bytes/single-byte.js', '@exodus/bytes/multi-byte.js'],
    ],
  },
  // Vitest would leave one core idle, which on two cores is half the machine.
  test: { include: ['src/**/*.test.ts'], testTimeout: 60_000, maxWorkers: '100%' },
});
