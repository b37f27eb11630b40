import { readdirSync } from "node:fs";

const folder = new URL("objects/", import.meta.url);
const makers = await Promise.all(readdirSync(folder).sort().map((name) => import(new URL(name, folder).href)));

/** Fresh, working objects of the classes that random arguments would seldom construct, to call methods on and to pass around. */
export const fixtureObjects = () => makers.flatMap((maker) => maker.default());
