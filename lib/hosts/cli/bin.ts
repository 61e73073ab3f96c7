#!/usr/bin/env node
import { main } from './program.ts';
import { guardStreams } from './streams.ts';
import { tuneV8 } from './v8.ts';

tuneV8();
guardStreams();
process.exitCode = await main(process.argv);
