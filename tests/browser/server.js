// Serves dist/ on loopback, at the port that is given.
import { fromDist, host } from "./host.js";

host(fromDist).listen(Number(process.argv[2]), "127.0.0.1");
