// Uses the stand-in PLC through npm's ads-client at its default settings, and prints what it saw.
import { EventEmitter, once } from "node:events";
import { Client } from "ads-client";

const [port, mode] = process.argv.slice(2);
const direct = { localAmsNetId: "127.0.0.1.2.1", localAdsPort: 32750 };
const client = new Client({
  targetAmsNetId: "127.0.0.1.1.1",
  targetAdsPort: 851,
  routerAddress: "127.0.0.1",
  routerTcpPort: Number(port),
  ...(mode === "direct" ? direct : {}),
});

await client.connect();
const symbols = Object.values(await client.getSymbols()).map(
  (symbol) => `${symbol.name}: ${symbol.type}`,
);
const before = (await client.readValue("GVL_Adrc.fCurrent")).value;
const samples = new EventEmitter();
const notified = once(samples, "1.5", { signal: AbortSignal.timeout(60_000) });
await client.subscribeValue(
  "GVL_Adrc.fCurrent",
  ({ value }) => samples.emit(`${value}`, value),
  10,
);
await client.writeValue("GVL_Adrc.fCurrent", 1.5);
const after = (await client.readValue("GVL_Adrc.fCurrent")).value;
const state = (await client.readPlcRuntimeState()).adsStateStr;
const handle = await client.createVariableHandle("GVL_Adrc.fCurrent");
const byHandle = (await client.readRawByHandle(handle)).readDoubleLE();
await client.deleteVariableHandle(handle);

console.log(
  symbols.sort().join(", "),
  state,
  before,
  after,
  byHandle,
  ...(await notified),
);
await client.disconnect();
