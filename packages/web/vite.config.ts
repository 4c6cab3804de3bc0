import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const gateway = { target: `http://127.0.0.1:${process.env.SERVER_PORT ?? 8080}`, changeOrigin: false };

export default defineConfig({
  plugins: [react()],
  build: {
    // The content security policy takes no font from a data: URI.
    assetsInlineLimit: 0,
    license: { fileName: 'LIBRARIES.txt' },
    reportCompressedSize: false,
    // React, Mantine and both languages, which the desk needs at once.
    chunkSizeWarningLimit: 750,
  },
  server: { proxy: { '/api/': gateway, '/static/': gateway } },
});
