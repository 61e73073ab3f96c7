// Preloaded into the command. At the nth change to the disk it sends a signal, or fails as a full disk does.
const fs = require('node:fs');

const [nth, what] = process.env.INTERRUPT.split(' ');
let [count, depth] = [0, 0];

for (const name of [
  'writeFileSync',
  'ftruncateSync',
  'renameSync',
  'mkdirSync',
  'symlinkSync',
  'unlinkSync',
  'rmSync',
  'rmdirSync',
]) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (depth === 0 && ++count === Number(nth)) {
      const [target, data, options] = args;
      const isCutShort = name === 'writeFileSync' && ['SIGKILL', 'ENOSPC'].includes(what);
      if (isCutShort) original(target, data.slice(0, Math.ceil(data.length / 2)), options);
      fs.writeSync(2, 'interrupted\n');
      if (what === 'ENOSPC') throw Object.assign(new Error('no space left'), { code: what });
      process.kill(process.pid, what);
    }
    depth += 1;
    try {
      return original(...args);
    } finally {
      depth -= 1;
    }
  };
}
