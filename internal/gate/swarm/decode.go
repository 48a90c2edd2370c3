package swarm

import (
	"flag"
	"hash/fnv"
	"regexp"
	"strings"

	"github.com/lfmis/lfmis/internal/gate/scenario"
)

// A fuzzer tries thousands of inputs, so its histories stay this small.
const (
	minDecodedScale, decodedScales = 2, 7
	decodedLengths                 = 9 // doublings, from 2 batches
)

// An input that begins with mixMark stands for a mix. Go's fuzzer leaves printable bytes
// where it can, so the inputs that it has saved as rows still mean the same.
const mixMark = 0xFF

// Decode turns any bytes into a scenario: a long history if they choose a mix, and
// otherwise the rows of [scenario.Decode].
func Decode(data []byte) scenario.Scenario {
	if len(data) > 0 && data[0] == mixMark {
		return decodeMix(data[1:])
	}
	return scenario.Decode(data)
}

// Inputs returns a short input of each shape, for a fuzzer to start from.
func Inputs() (inputs [][]byte) {
	for shape := range Shapes {
		inputs = append(inputs, append([]byte{mixMark, byte(shape), 2, 4}, "a byte for each choice of the mix"...))
	}
	return inputs
}

// LimitMinimising changes the default of go test -fuzzminimizetime if the named target
// is the one being fuzzed; call it before Fuzz. Go minimises every input that reaches new
// code, for up to a minute each, in a number of runs that is quadratic in its length.
// With runs as slow as a history's, that would leave no time to search.
func LimitMinimising(target string) {
	const name, runs = "test.fuzzminimizetime", "20x"
	given := false
	flag.Visit(func(f *flag.Flag) { given = given || f.Name == name })
	if !given && isBeingFuzzed(target) {
		_ = flag.Set(name, runs) // go test has the flag, and the value is valid
	}
}

// isBeingFuzzed relies on go test, which refuses a -fuzz that matches several targets.
func isBeingFuzzed(target string) bool {
	fuzz := flag.Lookup("test.fuzz")
	if fuzz == nil {
		return false
	}
	pattern, _, _ := strings.Cut(fuzz.Value.String(), "/")
	matches, _ := regexp.MatchString(pattern, target) // go test reports a bad pattern
	return pattern != "" && matches
}

// decodeMix returns the history whose shape, scale, length and mix the bytes choose, a
// byte to a choice. Missing bytes count as 0, and all of them together are the seed.
func decodeMix(data []byte) scenario.Scenario {
	seed := fnv.New64a()
	seed.Write(data)
	choose := func(n int) int {
		if len(data) == 0 {
			return 0
		}
		choice := int(data[0]) % n
		data = data[1:]
		return choice
	}
	shape := Shape(choose(int(Shapes)))
	scale := minDecodedScale + choose(decodedScales)
	batches := 2 << choose(decodedLengths)
	return NewMix(shape, scale, choose).Generate(seed.Sum64(), batches)
}
