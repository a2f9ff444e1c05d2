packages:
  - packages/*
  - apps/*
  - conformance
  - tools/*

engineStrict: true
