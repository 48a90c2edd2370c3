package stages

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/lfmis/lfmis/spec"
)

// A Fault is what is wrong with a stage. At least one of its parts is set.
type Fault struct {
	Difference *spec.Violation // an illegal choice, or how the state is not the machine's
	Broken     *spec.Violation // an invariant that the state breaks
}

// Violation returns the graver part.
func (f *Fault) Violation() *spec.Violation {
	if f.Broken != nil {
		return f.Broken
	}
	return f.Difference
}

// String gives both parts, with vertices as numbers.
func (f *Fault) String() string {
	if f.Difference == nil {
		return f.Broken.Error()
	}
	difference := strings.TrimPrefix(f.Difference.Error(), agreementRule+": ")
	if f.Broken == nil {
		return difference
	}
	return difference + ". This breaks " + f.Broken.Error()
}

const agreementRule = "stage agreement"

func disagreement(template string, witness ...spec.Vertex) *spec.Violation {
	return &spec.Violation{Rule: agreementRule, Template: template, Witness: witness}
}

// differs turns a difference into a fault, and nil into nil.
func differs(difference *spec.Violation) *Fault {
	if difference == nil {
		return nil
	}
	return &Fault{Difference: difference}
}

// stateDifference compares two views at one vertex, in all but storage, which follows
// from the times.
func stateDifference(want, got spec.View, v spec.Vertex) *spec.Violation {
	if want.Eliminator(v) != got.Eliminator(v) {
		return disagreement("the eliminator of %s should be %s, not %s", v, want.Eliminator(v), got.Eliminator(v))
	}
	return cmp.Or(
		membershipDifference("plus", v, want.Queued(v, spec.Plus), got.Queued(v, spec.Plus)),
		membershipDifference("minus", v, want.Queued(v, spec.Minus), got.Queued(v, spec.Minus)),
		membershipDifference("announced", v, want.Announced(v), got.Announced(v)))
}

func membershipDifference(list string, v spec.Vertex, want, got bool) *spec.Violation {
	switch {
	case want && !got:
		return disagreement("%s is missing from "+list, v)
	case got && !want:
		return disagreement("%s should not be in "+list, v)
	}
	return nil
}

// listDifference names the least vertex at which two ascending lists part.
func listDifference(list string, want, got []spec.Vertex) *spec.Violation {
	for i := range max(len(want), len(got)) {
		switch {
		case i == len(got) || i < len(want) && want[i] < got[i]:
			return disagreement("%s is missing from "+list, want[i])
		case i > 0 && got[i] == got[i-1]:
			return disagreement(fmt.Sprintf("%%s is in %s twice", list), got[i])
		case i == len(want) || got[i] != want[i]:
			return disagreement("%s should not be in "+list, got[i])
		}
	}
	return nil
}
