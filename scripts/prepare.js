// npm runs this before it packs the checkout or installs it from a git URL. pnpm runs it after
// every install, when nobody has asked for a build.
import { build } from './workspace.js';

if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) build();
