// The part of React Native's Metro configuration that does not need React Native itself.
module.exports = {
  cacheStores: [],
  maxWorkers: 1,
  reporter: { update() {} },
  resolver: {
    resolverMainFields: ['react-native', 'browser', 'main'],
    unstable_conditionNames: ['react-native'],
    useWatchman: false,
  },
  transformer: {
    babelTransformerPath: require.resolve('@react-native/metro-babel-transformer'),
    getTransformOptions: async () => ({ transform: { inlineRequires: true } }),
  },
}
