package verify_test

import (
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/verify"
	"github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/internal/plan"
	"github.com/baggen-go/baggen/templates"
)

var oneOfEach = []spec{
	ring, blocks, lanes, indexed, anyToAny, anyToOne, open(2, anyone, runtime), open(anyone, anyone, 1),
	figure2, figure3, figure4, figure5, homeSlots, freeList,
}

// withSomeCalls keeps each call with even odds, until they make a bag.
func (s spec) withSomeCalls(random *rand.Rand) spec {
	possible := s.allCalls().sized().Calls
	if random.Intn(2) == 0 {
		s = s.compact()
	}
	for {
		some := s.calls(possible & plan.Calls(random.Uint32()))
		if _, err := catalog.NewBag(templates.Bag(some)); some.Calls != nil && err == nil {
			return some
		}
	}
}

func methodOf(o model.Op) plan.Calls {
	if o.Is(model.CloseBag, model.ClosePool) {
		return plan.Close
	}
	return plan.CallsNamed(string(o.Call))
}

// racingIn lists the calls that share a turn with another thread's call.
func racingIn(s *catalog.Scenario) (calls plan.Calls) {
	for i, thread := range s.Threads {
		for _, id := range thread.Ops {
			isRival := func(o model.Op) bool { return o.Turn == s.Ops[id].Turn && methodOf(o) != 0 }
			for other := range s.Threads {
				if other != i && s.ThreadHas(other, isRival) {
					calls |= methodOf(s.Ops[id])
				}
			}
		}
	}
	return calls
}

func TestEveryListedCallRacesAndNoOtherIsMade(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewSource(1))
	for _, whole := range oneOfEach {
		for range 12 {
			s := whole.withSomeCalls(random)
			bag := s.sized()
			cases, err := catalog.Default(bag)
			if err != nil {
				t.Fatal(err)
			}
			var made, racing plan.Calls
			for _, c := range cases {
				racing |= racingIn(c.Scenario)
				for _, o := range c.Scenario.Ops {
					made |= methodOf(o)
				}
			}
			listed := plan.CallsNamed(s.Calls...) &^ (plan.Producer | plan.Consumer | plan.Release)
			mustRace := listed &^ (plan.Cap | plan.All)
			if bag.Has(plan.All) { // which is a loop of them
				mustRace |= plan.TakeWait
			}
			if !bag.Bounded() { // which always has room
				mustRace &^= plan.Room
			}
			if missing := listed&^made | mustRace&^racing; missing != 0 {
				t.Errorf("%s with %v: no scenario races %s", bag.Algorithm, s.Calls, missing)
			}
			if extra := made &^ bag.Calls; extra != 0 {
				t.Errorf("%s with %v: a scenario calls %s", bag.Algorithm, s.Calls, extra)
			}
		}
	}
}

func TestBagsWithSomeCallsKeepTheirPromises(t *testing.T) {
	exhaustive.Only(t)
	random := rand.New(rand.NewSource(2))
	for _, whole := range []spec{ring, ring, blocks, anyToOne.noSpin(), figure3, homeSlots} {
		s := whole.withSomeCalls(random)
		t.Run(strings.Join(s.Calls, ","), func(t *testing.T) {
			t.Parallel()
			if r := s.check(t, verify.Options{}); r.BreaksPromise() || !r.Complete {
				t.Error(r)
			}
		})
	}
}

func TestAReportSpeaksOnlyOfTheChannelsThatThereAre(t *testing.T) {
	for selecting, want := range map[plan.Calls][]string{0: nil, plan.Room: {"late"}, plan.Ready: {"late", "early"}} {
		t.Run(selecting.String(), func(t *testing.T) {
			t.Parallel()
			r := compactRing.calls(plan.InsertMany|plan.TakeMany|selecting).check(t, verify.Options{})
			if r.BreaksPromise() || !r.Complete {
				t.Fatal(r)
			}
			for _, word := range []string{"late", "early"} {
				inText, inJSON := strings.Contains(r.String(), "never "+word), strings.Contains(r.JSON(), "never_"+word)
				if wanted := slices.Contains(want, word); inText != wanted || inJSON != wanted {
					t.Errorf("want a verdict on never %s: %t\n%s%s", word, wanted, r, r.JSON())
				}
			}
		})
	}
}

func TestAGeneratedFileOfTwoCallsServesAsSource(t *testing.T) {
	t.Parallel()
	output, err := templates.Render(templates.Bag(direct))
	if err != nil {
		t.Fatal(err)
	}
	r := direct.poll(t, output.Source, 1, 2)
	if verdicts(r) != allButLockFree || r.Verdict(check.NeverStuck) != check.Holds {
		t.Error(r)
	}
}

// The checked code gains an Insert, which the package may have a method for already.
func TestAUsersOwnInsertChangesNoScenario(t *testing.T) {
	t.Parallel()
	scenarios := func(s spec) (all []string) {
		cases, err := catalog.Default(s.sized())
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range cases {
			all = append(all, c.Scenario.String())
		}
		return all
	}
	plain := wideBlocks.calls(plan.InsertWait | plan.Take)
	wrapped := plain
	wrapped.Methods = map[string]bool{"BagProducer.Insert": true}
	if got, want := scenarios(wrapped), scenarios(plain); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
