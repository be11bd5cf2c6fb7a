// Installs what is out of date, then runs the command in its arguments.
import { install, run } from './workspace.js';

install();
run(process.argv.slice(2));
