package main

import (
	"github.com/spf13/cobra"

	"github.com/lfmis/lfmis/internal/gate/protocol"
	"github.com/lfmis/lfmis/spec"
)

func newServe() *cobra.Command {
	var engine engineFlags
	server := protocol.Server{MaxRequest: 256 << 20}
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Speak the port protocol on standard input and output",
		Long: `Answer the port protocol: a line of JSON for each line of JSON, until the input
ends. This is how a program in another language uses the engine.

  > {"op":"init","version":1,"order":[2,0,1],"edges":[[0,1]]}
  < {"members":[0,2]}
  > {"op":"apply","insert":[[2,0]],"delete":[]}
  < {"members":[1,2]}

After an init with "stages":true, each reply to an apply lists the engine's stages.
After one with "deltas":true, it has "joined", "left" and "work" in place of "members".
A malformed, invalid or oversized request gets {"error":"..."} and changes nothing.`,
		Example: `  lfmis serve < requests.jsonl
  lfmis conform -- lfmis serve --engine seq --eliminators`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			server.NewEngine = engine.constructor(engine.name)
			return server.Serve(cmd.InOrStdin(), cmd.OutOrStdout())
		},
	}
	engine.register(cmd, spec.Shells)
	cmd.Flags().BoolVar(&server.Eliminators, "eliminators", false, "add each vertex's eliminator to the replies")
	countFlag(cmd, &server.MaxRequest, "max-request", mostBytesInMemory, "limit on the bytes of a request, and of a reply's stages")
	return cmd
}
