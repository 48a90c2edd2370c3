package casefile

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
)

func TestTheVectorsOfTheByteEncodingHold(t *testing.T) {
	page, err := os.ReadFile("../../../spec/bytes.md")
	if err != nil {
		t.Fatal(err)
	}
	rows := regexp.MustCompile("(?m)^\\| `([0-9a-f ]+)` \\| (.*) \\|\r?$").FindAllStringSubmatch(string(page), -1)
	if len(rows) != 5 {
		t.Fatalf("found %d vectors, want 5", len(rows))
	}
	text := func(list any) string {
		encoded, _ := json.Marshal(list)
		return string(encoded)
	}
	for _, row := range rows {
		data, _ := hex.DecodeString(strings.ReplaceAll(row[1], " ", ""))
		c := New("", "", scenario.Decode(data))
		var batches []string
		for _, batch := range c.Batches {
			batches = append(batches, text(batch.Insert)+"/"+text(batch.Delete))
		}
		if got := fmt.Sprintf("`%s` | `%s` | `%s`", text(c.Order), text(c.Edges), strings.Join(batches, " ")); got != row[2] {
			t.Errorf("%s: got %s, want %s", row[1], got, row[2])
		}
	}
}
