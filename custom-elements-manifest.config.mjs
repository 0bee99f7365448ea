/** Leaves out what is no part of the public face, and the modules that then have nothing to say. */
const publicFaceOnly = {
  name: 'public-face-only',
  packageLinkPhase({ customElementsManifest: manifest }) {
    const isPublic = ({ name, privacy, static: isStatic }) =>
      name && (privacy ?? 'public') === 'public' && !isStatic && !/^[#_[]|(?<!Frame)Callback$/.test(name);
    for (const module of manifest.modules) {
      module.declarations = module.declarations.filter(({ tagName }) => tagName);
      module.exports = module.exports.filter(({ name }) =>
        module.declarations.some((element) => element.name === name),
      );
      module.path = module.path.replace(/^src\/(.*)\.ts$/, 'lib/$1.js');
      for (const { declaration } of module.exports) declaration.module = module.path;
      for (const element of module.declarations) {
        element.members = element.members.filter(isPublic);
        element.attributes = element.attributes.filter(({ description }) => description);
        element.events = element.events?.filter(({ description }) => description);
        element.superclass = { name: 'LitElement', package: 'lit' };
        for (const entry of [...element.members, ...element.attributes]) delete entry.inheritedFrom;
      }
    }
    manifest.modules = manifest.modules
      .filter(({ declarations }) => declarations.length)
      .sort((a, b) => a.path.localeCompare(b.path));
  },
};

export default { globs: ['src/elements/**/*.ts'], packagejson: false, quiet: true, plugins: [publicFaceOnly] };
