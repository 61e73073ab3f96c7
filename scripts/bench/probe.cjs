// Preloaded into each measured process: it sets how many threads the host uses, and reports what the process used.
const fs = require('node:fs');
const os = require('node:os');
const { isMainThread } = require('node:worker_threads');

const [cpu] = os.cpus();
os.cpus = () => Array.from({ length: Number(process.env.BENCH_THREADS ?? 1) + 1 }, () => cpu);

if (isMainThread) {
  process.on('exit', () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    fs.writeFileSync(
      process.env.BENCH_REPORT,
      JSON.stringify({ cpu: (userCPUTime + systemCPUTime) / 1e6, memory: maxRSS / 1024 }),
    );
  });
}
