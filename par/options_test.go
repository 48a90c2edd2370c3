package par

import (
	"testing"

	"github.com/lfmis/lfmis/spec"
)

func TestInvalidOptions(t *testing.T) {
	for name, option := range map[string]Option{"no workers": Workers(0), "fewer": Workers(-1), "an unknown policy": Policy(4)} {
		if _, err := New(spec.Order{}, nil, option); err == nil {
			t.Errorf("%s: it was accepted", name)
		}
	}
}
