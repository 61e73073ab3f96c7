// Preloaded into the command. It makes one function of `fs` fail for one path, which `chmod` would not do to root.
const fs = require('node:fs');

const { name, path, code } = JSON.parse(process.env.FAILING_READ);
const original = fs[name];

fs[name] = (given, ...rest) => {
  if (String(given).replace(/\/$/, '') === path) throw Object.assign(new Error(code), { code });
  return original(given, ...rest);
};
