#!/usr/bin/env node
import { main } from './program.ts';

// As when the output is piped into `head`.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

process.exitCode = await main(process.argv);
