// Node is one node of a NATS cluster on loopback, for the trials of tspd.
//
//	node FOLDER CLIENT_PORT OWN_CLUSTER_PORT OTHER_CLUSTER_PORT...
package main

import (
	"cmp"
	"log"
	"log/slog"
	"net/url"
	"os"
	"strconv"

	"github.com/nats-io/nats-server/v2/server"
)

func main() {
	if len(os.Args) < 5 {
		log.Fatal("want a folder and at least three ports")
	}
	port, portErr := strconv.Atoi(os.Args[2])
	clusterPort, err := strconv.Atoi(os.Args[3])
	if err := cmp.Or(portErr, err); err != nil {
		log.Fatal(err)
	}
	options := &server.Options{
		ServerName: "node" + os.Args[2], Host: "127.0.0.1", Port: port, JetStream: true, StoreDir: os.Args[1], SyncAlways: true,
		Cluster: server.ClusterOpts{Name: "trial", Host: "127.0.0.1", Port: clusterPort},
	}
	for _, other := range os.Args[4:] {
		options.Routes = append(options.Routes, &url.URL{Scheme: "nats", Host: "127.0.0.1:" + other})
	}
	node, err := server.NewServer(options)
	if err != nil {
		log.Fatal(err)
	}
	node.Start()
	slog.New(slog.NewJSONHandler(os.Stderr, nil)).Info("started", "bus", "nats://127.0.0.1:"+os.Args[2])
	node.WaitForShutdown()
}
