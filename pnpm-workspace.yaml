packages:
  - packages/*
  - apps/*
  - conformance
  - tools/*

engineStrict: true

# koffi comes prebuilt, so its install script is not needed.
ignoredBuiltDependencies:
  - koffi

# Undoes .npmrc, which is meant for npm alone.
loglevel: info
