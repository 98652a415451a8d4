package plan

import (
	"errors"
	"os"
	"strings"
	"testing"
)

func bagOf(family Family, capacity, producers, consumers int) Spec {
	return Spec{Kind: KindBag, Family: family, Capacity: capacity, Producers: producers, Consumers: consumers, Primitive: CAS}
}

func TestEachSpecGetsItsAlgorithm(t *testing.T) {
	lanes, homes := bagOf(FamilyAuto, 8, 2, 1), Spec{Kind: KindPool, Family: FamilyAuto, Capacity: Runtime, Primitive: FetchAdd}
	lanes.PerProducer = true
	evicting, growing := bagOf(FamilyAuto, 8, Any, 1), bagOf(FamilyAuto, Unbounded, 2, 2)
	evicting.Listed, growing.Grow = InsertEvict|Take, true
	list := homes
	list.Primitive = CAS
	for _, row := range []struct {
		spec        Spec
		want        Algorithm
		insert      Progress
		readyCounts bool
	}{
		{bagOf(FamilyAuto, 8, Any, Any), OpenRing, MayWait, false},
		{bagOf(FamilyAuto, 8, Any, 1), OpenRing, LockFree, true},
		{bagOf(FamilyAuto, Runtime, 1, 2), OpenRing, MayWait, false},
		{evicting, OpenRing, MayWait, true},
		{bagOf(FamilyAuto, Unbounded, Any, 1), Segments, MayWait, true},
		{growing, Segments, MayWait, false},
		{bagOf(FamilyAuto, Unbounded, 2, 2), Figure2, LockFree, false},
		{bagOf(FamilyAuto, 8, 2, 1), IndexRing, LockFree, true},
		{bagOf(FamilyAuto, 8, 1, 1), Ring, WaitFree, true},
		{bagOf(FamilyAuto, 8, 1, 2), Blocks, WaitFree, false},
		{lanes, Lanes, WaitFree, false},
		{bagOf(FamilyEllenSela, Unbounded, 2, 1), Figure2, LockFree, false},
		{bagOf(FamilyWaitFree, 1, 1, 1), Figure3, WaitFree, false},
		{bagOf(FamilyEllenSela, 1, 1, 1), Figure4, WaitFree, false},
		{bagOf(FamilyEllenSela, 2, 1, 1), Figure5, LockFree, false},
		{homes, HomeSlots, WaitFree, false},
		{list, FreeList, LockFree, false},
	} {
		bag, err := New(row.spec)
		g := bag.Guarantees
		if err != nil || bag.Algorithm != row.want || g.Insert != row.insert || g.ReadyCounts != row.readyCounts {
			t.Errorf("%+v gives %v, %+v and error %v", row.spec, bag.Algorithm, g, err)
		}
	}
}

func TestAConflictNamesItsKey(t *testing.T) {
	for want, spec := range map[Key]Spec{
		KeyKind:      {},
		KeyCapacity:  bagOf(FamilyWaitFree, 8, 1, 1),
		KeyProducers: bagOf(FamilyEllenSela, Unbounded, Any, 1),
		KeyConsumers: bagOf(FamilyAuto, 8, 1, 0),
	} {
		_, err := New(spec)
		if conflict, _ := errors.AsType[Conflict](err); conflict.Key != want {
			t.Errorf("%+v: got %v, want a conflict of %s", spec, err, want)
		}
	}
}

func TestTheManualsTableHasEachAlgorithmsEvidence(t *testing.T) {
	page, err := os.ReadFile("../../docs/algorithms.md")
	if err != nil {
		t.Fatal(err)
	}
	rows := map[string][]string{}
	for line := range strings.Lines(string(page)) {
		if cells := strings.Split(line, "|"); len(cells) == 9 {
			name, _, _ := strings.Cut(strings.Trim(cells[2], " ["), "]")
			rows[name] = cells
		}
	}
	for _, a := range algorithms {
		row := rows[a.name]
		if row == nil || (row[4] == " strongly ") != a.Strong || (row[7] == " proved ") != (a.Proof != Unproved) {
			t.Errorf("%s promises %+v, and its row is %q", a.name, a.Guarantees, row)
		}
	}
}
