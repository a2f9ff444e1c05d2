packages:
  - packages/*
  - apps/*
  - conformance
  - tools/*

engineStrict: true

# These come prebuilt, so their install scripts are not needed.
ignoredBuiltDependencies:
  - esbuild
  - koffi

# Undoes .npmrc, which is meant for npm alone.
loglevel: info
