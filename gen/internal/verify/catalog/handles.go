package catalog

import "github.com/baggen-go/baggen/gen/internal/verify/explore"

func reclaiming(bag Bag) *Scenario {
	s := Fresh().Add(Producer, Insert, Reclaim, Insert).Add(Consumer, Take, Reclaim, Take)
	return withRival(bag, s, Reclaim, Take)
}

// handovers race a Release with a claim that finds every handle held.
func handovers(bag Bag) []*Scenario {
	scenarios := []*Scenario{
		Fresh().Add(Producer, ClaimAnother).Add(Producer, Release),
		Fresh().Add(Consumer, ClaimAnother).Add(Consumer, Release),
	}
	if bag.Producers == 1 { // a lone consumer is kept for the drain
		scenarios = append(scenarios, Fresh().Add(Producer, Release).Add(Observer, ClaimAnother))
	}
	return scenarios
}

func outrunClaims(small Bag) (cases []Case) {
	if bag := small; bag.Producers > 1 {
		bag.Producers = 4
		cases = append(cases, Case{bag, outrunClaim(Producer)})
	}
	if bag := small; bag.Consumers > 1 {
		bag.Consumers = 4
		cases = append(cases, Case{bag, outrunClaim(Consumer)})
	}
	return cases
}

// outrunClaim lets a handle come free behind a claim that is looking, while a rival takes the one ahead. That
// takes three handles, and the drain a fourth.
func outrunClaim(side explore.Role) *Scenario {
	const behind, looker, rival = 1, 2, 3
	s := Fresh().Add(side).Add(side).Add(side, Release).Add(side, Release, ClaimAnother)
	return s.Then(behind, Release).Beside(looker, ClaimAnother).Beside(rival, ClaimAnother.Times(2))
}
