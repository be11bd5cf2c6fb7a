// The content security policy forbids eval. Without this, zod would try it and be reported.
globalThis.__zod_globalConfig = { jitless: true };
