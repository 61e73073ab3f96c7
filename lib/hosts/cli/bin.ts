#!/usr/bin/env node
import { main } from './program.ts';
import { guardStreams } from './streams.ts';

guardStreams();
process.exitCode = await main(process.argv);
