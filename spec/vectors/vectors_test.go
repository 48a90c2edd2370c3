package vectors_test

import (
	"flag"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lfmis/lfmis/internal/gate/casefile"
)

var update = flag.Bool("update", false, "recompute the expected answers of the vectors")

// To add a vector, save its order, edges and batches here and run `make vectors`.
func TestVectorsAreFresh(t *testing.T) {
	for _, vector := range casefile.Vectors() {
		if vector.Seeks == "" {
			t.Errorf("%s does not say which bug it seeks", vector.Name)
		}
		path, want := vector.Name+".json", vector.WithExpectations().Marshal()
		if *update {
			if err := os.WriteFile(path, want, 0o644); err != nil {
				t.Fatal(err)
			}
		}
		got, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(string(want), string(got)); diff != "" {
			t.Errorf("%s is stale; run `make vectors` (-want +got):\n%s", path, diff)
		}
	}
}
