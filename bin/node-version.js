/**
 * Exits with advice on a Node.js that would otherwise fail later with a puzzling error.
 * @returns {void}
 */
function requireSupportedNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  console.error(
    `Headrace needs Node.js 20.19 or newer, and this is ${process.versions.node}. ` +
      'Install a current release from https://nodejs.org and try again.',
  );
  process.exit(1);
}

module.exports = { requireSupportedNode };
