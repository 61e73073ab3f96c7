// Preloaded into the command. Just before the nth read of one file, it adds a line to another, as an editor would.
const fs = require('node:fs');

const { nth, read, saved, line } = JSON.parse(process.env.SAVE_AT_READ);
const original = fs.readFileSync;
let count = 0;

fs.readFileSync = (file, ...rest) => {
  if (file === read && ++count === nth) {
    fs.appendFileSync(saved, line);
    fs.writeSync(2, 'saved\n');
  }
  return original(file, ...rest);
};
