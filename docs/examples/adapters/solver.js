// An adapter for `schedproof oracle`, with or without --persistent. Put your solver in `solve`.
//
//   schedproof oracle --persistent --precedences -- node solver.js
//
// By default no cost exceeds 2^53 - 1, so ordinary numbers are exact.

// Tries every order that keeps the precedences, and drops a prefix once it cannot win.
function solve(scenarios, precedences) {
  const jobs = [...scenarios[0].p.keys()];
  let best = { order: null, value: Infinity };

  function extend(order, clocks, costs) {
    const value = Math.max(...costs);
    if (value >= best.value) return;
    if (order.length === jobs.length) best = { order, value };
    for (const job of jobs) {
      const waits = precedences.some(([before, after]) => after === job && !order.includes(before));
      if (waits || order.includes(job)) continue;
      const ends = scenarios.map(({ p }, s) => clocks[s] + p[job]);
      extend([...order, job], ends, scenarios.map(({ w }, s) => costs[s] + w[job] * ends[s]));
    }
  }

  const zeros = scenarios.map(() => 0);
  extend([], zeros, zeros);
  return best;
}

import("node:readline").then(({ createInterface }) => {
  createInterface({ input: process.stdin }).on("line", (line) => {
    const { scenarios, precedences } = JSON.parse(line);
    console.log(JSON.stringify(solve(scenarios, precedences)));
  });
});
