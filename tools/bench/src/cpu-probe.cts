/** Preloaded into a timed process: on exit, writes its CPU time in ms to descriptor 3. */
process.on('exit', (): void => {
  const { user, system } = process.cpuUsage();
  process.getBuiltinModule('node:fs').writeSync(3, String((user + system) / 1000));
});
