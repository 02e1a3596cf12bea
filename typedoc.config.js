// The API reference, which Vite serves and copies as part of the playground's site.
const PLAYGROUND = 'playground.html';

/** TypeDoc writes a navigation link as it is given, but its pages lie at several depths. */
function relativePlaygroundLink(app) {
  app.renderer.on('endPage', (page) => {
    const toSite = '../'.repeat(page.url.split('/').length);
    page.contents = page.contents.replaceAll(`href="${PLAYGROUND}"`, `href="${toSite}index.html"`);
  });
}

export default {
  entryPoints: [
    'src/index.ts',
    'src/crc/index.ts',
    'src/standards/index.ts',
    'src/bulk/index.ts',
    'src/par2/index.ts',
    'src/node/index.ts',
  ],
  out: 'demo/public/reference',
  name: 'cyclic-codes reference',
  readme: 'none',
  favicon: 'demo/icon.svg',
  navigationLinks: {
    Playground: PLAYGROUND,
  },
  disableSources: true,
  excludeInternal: true,
  excludeExternals: true,
  validation: {
    notDocumented: true,
    invalidLink: true,
    notExported: false,
  },
  requiredToBeDocumented: ['Class', 'Function', 'Interface', 'TypeAlias', 'Variable'],
  treatWarningsAsErrors: true,
  plugin: [relativePlaygroundLink],
};
