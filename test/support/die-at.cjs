// Loaded with --require. The file $DIE_AT holds a number: the process kills itself before that many
// more changes to a lake, and deletes the file as it goes.
const fs = require('node:fs');

let last;
let changes = 0;
for (const name of ['mkdir', 'rename', 'rm', 'rmdir', 'writeFile']) {
  const original = fs.promises[name];
  fs.promises[name] = (...args) => {
    const isInLake = args.slice(0, name === 'rename' ? 2 : 1).some((it) => /\/lake\//.test(it));
    if (isInLake && fs.existsSync(process.env.DIE_AT)) {
      const step = fs.readFileSync(process.env.DIE_AT, 'utf8');
      if (step !== last) [last, changes] = [step, 0];
      if (changes++ === Number(step)) {
        fs.rmSync(process.env.DIE_AT);
        process.kill(process.pid, 'SIGKILL');
      }
    }
    return original(...args);
  };
}
require('node:module').syncBuiltinESMExports();
