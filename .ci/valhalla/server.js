// Puts Valhalla's HTTP interface in front of its Node package, on a free port of loopback.
//
//   node server.js MAP.osm.pbf FOLDER
//
// It builds tiles in FOLDER, prints its URL, and ends when its standard input does. It has Valhalla's
// default configuration, whose tables come from a heuristic search. Under /exact and /exact/large they come
// from Dijkstra's, and the latter takes any size.
"use strict";
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const { text } = require("node:stream/consumers");
const { Actor } = require("@valhallajs/valhallajs");

// The package gives only the words of an error, and Valhalla's own server also its code.
const codes = {
  "Exceeded max locations": 150, "Path distance exceeds": 154, "Locations are in unconnected": 170, "No suitable edges": 171, "No path could be found": 442,
};

function main(map, folder) {
  const home = path.dirname(require.resolve("@valhallajs/valhallajs"));
  const options = ["--mjolnir-tile-dir", path.join(folder, "tiles"), "--mjolnir-tile-extract", "", "--logging-type", ""];
  const config = JSON.parse(execFileSync("python3", [path.join(home, "valhalla_build_config"), ...options]));
  const configFile = path.join(folder, "valhalla.json");
  fs.writeFileSync(configFile, JSON.stringify(config));
  execFileSync(process.execPath, [path.join(home, "bin", "valhalla-cli.js"), "build_tiles", "-c", configFile, map]);

  const usual = new Actor(config);
  config.thor.source_to_target_algorithm = "timedistancematrix";
  const exact = new Actor(config);
  config.service_limits.auto.max_matrix_location_pairs = 1e8;
  const large = new Actor(config);
  const actions = {
    "/route": (query) => usual.route(query),
    "/sources_to_targets": (query) => usual.matrix(query),
    "/exact/sources_to_targets": (query) => exact.matrix(query),
    "/exact/large/sources_to_targets": (query) => large.matrix(query),
  };
  let last = Promise.resolve(); // An actor does one thing at a time.
  const server = http.createServer(async (request, response) => {
    try {
      const query = await text(request);
      const reply = last.then(() => actions[request.url](query));
      last = reply.catch(() => {});
      response.end(JSON.stringify(await reply));
    } catch (error) {
      const words = Object.keys(codes).find((words) => error.message.startsWith(words));
      response.writeHead(400).end(JSON.stringify({ error_code: codes[words], error: error.message, status_code: 400 }));
    }
  });
  server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
  process.stdin.on("end", () => process.exit()).resume();
}

main(...process.argv.slice(2));
