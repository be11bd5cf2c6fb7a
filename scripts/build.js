// Installs and builds what is out of date, then runs the command in its arguments, if any.
import { build, run } from './workspace.js';

build();
const command = process.argv.slice(2);
if (command.length > 0) run(command);
