// Usage: node sum-test-results.mjs FOLDER STEP=EXIT_CODE...
// Sums the results that scripts/test left in FOLDER, lists the tests that did not pass, and sets the exit code.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const [folder, ...steps] = process.argv.slice(2);
const entities = { quot: '"', apos: "'", lt: "<", gt: ">", amp: "&" };
const plain = (xml) => xml.replace(/&(quot|apos|lt|gt|amp);/g, (_, name) => entities[name]);

function dotnetResults() {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".trx"))) {
    const results = readFileSync(join(folder, file), "utf8").matchAll(/<UnitTestResult ([^>]*?)(?:\/>|>(.*?)<\/UnitTestResult>)/gs);
    for (const [, attributes, body = ""] of results) {
      const name = plain(/testName="([^"]*)"/.exec(attributes)[1]);
      const outcome = /outcome="([^"]*)"/.exec(attributes)[1];
      if (outcome === "Passed") {
        counts.passed++;
      } else if (outcome === "NotExecuted") {
        counts.skipped++;
        console.log(`Skipped: ${name}\n  ${plain(/<(?:Message|StdOut)>([^<]*)/.exec(body)?.[1] ?? "No reason was given.")}`);
      } else {
        counts.failed++;
        console.log(`Failed: ${name}`);
      }
    }
  }
  return counts;
}

// The summary of Node's test runner ("# pass 3") or of Vitest ("Tests  1 failed | 3 passed").
function npmResults() {
  const path = join(folder, "npm.log");
  const log = existsSync(path) ? readFileSync(path, "utf8") : "";
  const count = (node, vitest) => {
    const match = new RegExp(`^[#ℹ] ${node} (\\d+)$|^ *Tests .*?(\\d+) ${vitest}`, "m").exec(log);
    return Number(match?.[1] ?? match?.[2] ?? 0);
  };
  return { passed: count("pass", "passed"), failed: count("fail", "failed"), skipped: count("skipped", "skipped") };
}

const counts = { dotnet: dotnetResults(), npm: npmResults() };
const sum = (outcome) => counts.dotnet[outcome] + counts.npm[outcome];
let failed = sum("failed");
for (const [step, code] of steps.map((step) => step.split("="))) {
  // A build error, a crash or a hang leaves no failed test behind, and must not read as "0 failed".
  if (code !== "0" && !counts[step]?.failed) {
    console.log(`Failed: the ${step} step, outside any test. See its output above.`);
    failed++;
  }
}

if (failed === 0 && counts.dotnet.passed === 0) {
  console.log("Failed: no .NET test ran.");
  failed++;
}

console.log(`${sum("passed")} passed, ${failed} failed${sum("skipped") > 0 ? `, ${sum("skipped")} skipped` : ""}`);
process.exitCode = failed > 0 ? 1 : 0;
