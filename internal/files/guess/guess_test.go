package guess

import (
	"bytes"
	"testing"

	"github.com/lfmis/lfmis/internal/files/table"
	"github.com/lfmis/lfmis/internal/files/textfile"
)

func TestHowTheEndsAreKnown(t *testing.T) {
	for name, c := range map[string]struct {
		text    string
		columns []string
		want    Certainty
	}{
		"by flag":           {"who,whom\na,b", []string{"who", "whom"}, Stated},
		"by usual names":    {"source,target\na,b", nil, Evident},
		"by likeness":       {"p,query_id,match_id\n0.5,1,2", nil, Evident},
		"by a weak rivalry": {"score,who,whom\n5,1,2\n2,3,4", nil, Likeliest},
	} {
		t.Run(name, func(t *testing.T) {
			head := textfile.Head{Lines: bytes.Split([]byte(c.text), []byte("\n")), Complete: true}
			g, err := Table(head, table.Options{Columns: c.columns})
			if err != nil {
				t.Fatal(err)
			}
			if got := g.Certainty(OfEnds); got != c.want {
				t.Errorf("got the certainty %d, want %d", got, c.want)
			}
		})
	}
}
