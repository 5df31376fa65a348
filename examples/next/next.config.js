export default {
  // Otherwise Next finds postmeta's lockfile above this folder, and takes that for the project.
  turbopack: { root: import.meta.dirname },
};
