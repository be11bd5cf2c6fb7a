// npm runs this before it packs the checkout or installs it from a git URL. pnpm runs it after
// every install, when nobody has asked for a build.
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { build } from './workspace.js';

/**
 * On a global install from git, npm links its temporary clone into place, deletes the clone and
 * reports success.
 * @returns {boolean}
 */
function isDoomedLink() {
  const installed = join(process.env.npm_config_global_prefix ?? '', 'lib/node_modules/headrace');
  const here = process.cwd();
  return here.includes('_cacache') && existsSync(installed) && realpathSync(installed) === here;
}

if (isDoomedLink()) {
  console.error(
    'npm would leave a broken link in place of Headrace. Add --install-links and try again.',
  );
  process.exit(1);
}
if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) build();
