package protocol

import (
	"fmt"
	"strings"
	"testing"
)

func TestAMalformedReplyNamesItsCause(t *testing.T) {
	const stage = `{"members":[],"stages":[{"kind":"seeding","taken":[],"eliminators":[],"plus":[],"minus":[]}]}`
	for name, c := range map[string]struct{ line, want string }{
		"a mark of UTF-8":      {"\ufeff{}", "it begins with a byte-order mark"},
		"a mark of UTF-16":     {"\xff\xfe{\x00", "it begins with a byte-order mark"},
		"a blank line":         {"\r\n", "it is a blank line"},
		"a bare list":          {"[0,2]", "it should be a JSON object, not [0,2]"},
		"several lines":        {"{\n", "the line ends before its JSON does"},
		"single quotes":        {"{'members':[]}", "it is not JSON"},
		"members as strings":   {`{"members":["0"]}`, `"members" should be a list of whole numbers from 0 to 4294967295, not ["0"]`},
		"eliminators as a map": {`{"members":[],"eliminators":{}}`, `"eliminators" should be a list of whole numbers`},
		"an error of false":    {`{"members":[],"error":false}`, `"error" should be a string, not false`},
		"stages as a number":   {`{"members":[],"stages":3}`, `"stages" should be a list of objects, not 3`},
		"a kind as a number":   {strings.Replace(stage, `"seeding"`, "0", 1), `stage 1: "kind" should be a string, not 0`},
		"a stage with no plus": {strings.Replace(stage, `"plus":[],`, "", 1), "stage 1: it lacks one of the lists"},
	} {
		t.Run(name, func(t *testing.T) {
			if _, err := ParseReply([]byte(c.line), true); !strings.HasPrefix(fmt.Sprint(err), c.want) {
				t.Errorf("got %v, want %s", err, c.want)
			}
		})
	}
}
