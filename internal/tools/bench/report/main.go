// Command report turns the output of the benchmarks into the tables and the plot
// of docs/performance.md, and prints the tables. `make bench` runs it.
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/lfmis/lfmis/internal/tools/chart"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: report RESULTS DOCS-FOLDER")
	}
	output, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	r, err := parse(string(output))
	if err != nil {
		log.Fatalf("%s: %v", os.Args[1], err)
	}
	text := r.page()
	docs := os.Args[2]
	fmt.Print(text)
	err = errors.Join(
		chart.Replace(filepath.Join(docs, "performance.md"), text),
		chart.Save(filepath.Join(docs, "cost.svg"), 1, r.costPlot()))
	if err != nil {
		log.Fatal(err)
	}
}
