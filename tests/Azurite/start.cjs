// Azurite in memory, on free ports of loopback and without telemetry. It ends when its input does, so a test that dies leaves none behind.
const services = ["blob", "queue", "table"].flatMap((name) => [`--${name}Host`, "127.0.0.1", `--${name}Port`, "0"]);
process.argv.push(...services, "--inMemoryPersistence", "--disableTelemetry", "--skipApiVersionCheck", "--silent");
process.stdin.on("end", () => process.exit()).resume();
require("azurite/dist/src/azurite.js");
