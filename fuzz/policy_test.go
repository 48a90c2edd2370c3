package fuzz

import (
	"fmt"
	"slices"
	"testing"

	"github.com/lfmis/lfmis/internal/gate/scenario"
	"github.com/lfmis/lfmis/internal/gate/suites"
	"github.com/lfmis/lfmis/par"
	"github.com/lfmis/lfmis/spec"
	"github.com/lfmis/lfmis/spec/machine"
)

// The cross-check accepts any legal schedule. Our own engines also promise a policy, on
// which the bounds on cost rest.

func machineCandidate(policy spec.Policy, variant machine.Variant) Candidate {
	return Candidate{fmt.Sprintf("machine (%v)", policy), func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		return machine.NewEngine(order, edges, policy, variant)
	}}
}

// scheduleOf lists what each stage of the history takes.
func scheduleOf(engine spec.Observable, s scenario.Scenario) (schedule []string) {
	engine.Observe(func(stage spec.Stage) {
		schedule = append(schedule, fmt.Sprint(stage.Kind, slices.Sorted(slices.Values(stage.Taken))))
	})
	for _, batch := range s.Batches {
		_, _ = engine.Apply(batch)
	}
	return schedule
}

// followTheirPolicies returns the property that each engine takes what the machine
// takes under the policy that it names.
func followTheirPolicies(candidates ...Candidate) property {
	return func(s scenario.Scenario) error {
		for _, candidate := range candidates {
			built, _ := candidate.New(s.Order, s.Edges)
			engine := built.(spec.Observable)
			model, _ := machine.NewEngine(s.Order, s.Edges, engine.Policy(), machine.Repaired)
			if err := same(candidate.Name, scheduleOf(model, s), scheduleOf(engine, s)); err != nil {
				return err
			}
		}
		return nil
	}
}

func TestEnginesFollowTheirPolicies(t *testing.T) {
	engines := append(somePars(0, "inline", par.Workers(1)), seqCandidate, keyedPars[0])
	layer(t, followTheirPolicies(engines...), suites.Vectors(), suites.Generated(1, 4, 50), suites.Large(1, 1<<8))
}

func TestTheMachinePassesUnderEachPolicy(t *testing.T) {
	var machines []Candidate
	for _, policy := range policies {
		machines = append(machines, machineCandidate(policy, machine.Repaired))
	}
	layer(t, crossCheck(machines...), suites.Vectors(), suites.AllPairs(1, 4), suites.Generated(1, 2, 50))
}

// impostor is a right engine that claims another policy than it follows.
type impostor struct{ spec.Observable }

func (impostor) Policy() spec.Policy { return spec.All }

func TestAnEngineThatClaimsAnotherPolicyIsFound(t *testing.T) {
	claimsAll := Candidate{"impostor", func(order spec.Order, edges []spec.Edge) (spec.Engine, error) {
		engine, err := machine.NewEngine(order, edges, spec.Min, machine.Repaired)
		return impostor{engine}, err
	}}
	if _, err := firstFailure(followTheirPolicies(claimsAll)); err == nil {
		t.Error("it passed")
	}
}
