package plan

// An Algorithm is one row of the table in docs/algorithms.md.
type Algorithm uint8

// The algorithms.
const (
	OpenRing Algorithm = iota + 1
	Segments
	Shards
	IndexRing
	Ring
	Blocks
	Lanes
	Figure2
	Figure3
	Figure4
	Figure5
	HomeSlots
	FreeList
)

var algorithms = map[Algorithm]struct {
	name string
	Guarantees
}{
	OpenRing:  {"open ring", Guarantees{Insert: MayWait, Take: MayWait, Strong: true, Order: OneOrder}},
	Segments:  {"segments", Guarantees{Insert: MayWait, Take: MayWait, Strong: true, Order: OneOrder}},
	Shards:    {"shards", Guarantees{Insert: MayWait, Take: MayWait, Strong: true}},
	IndexRing: {"index ring", Guarantees{Insert: LockFree, Take: LockFree, Strong: true, Order: OneOrder}},
	Ring:      {"ring", Guarantees{Insert: WaitFree, Take: WaitFree, Strong: true, Order: ProducerOrder}},
	Blocks:    {"blocks", Guarantees{Insert: WaitFree, Take: LockFree, Strong: true, Order: ProducerOrder}},
	Lanes:     {"lanes", Guarantees{Insert: WaitFree, Take: LockFree, Strong: true, Order: ProducerOrder}},
	Figure2:   {"Figure 2", Guarantees{Insert: LockFree, Take: LockFree, Strong: true, Proof: ProvedForInfiniteArrays}},
	Figure3:   {"Figure 3", Guarantees{Insert: WaitFree, Take: WaitFree, Proof: Proved}},
	Figure4:   {"Figure 4", Guarantees{Insert: WaitFree, Take: LockFree, Strong: true, Proof: Proved}},
	Figure5:   {"Figure 5", Guarantees{Insert: LockFree, Take: LockFree, Strong: true, Proof: ProvedWithOneRegister}},
	HomeSlots: {"home slots", Guarantees{Insert: WaitFree, Take: LockFree, Strong: true}},
	FreeList:  {"free list", Guarantees{Insert: LockFree, Take: LockFree, Strong: true}},
}

// String is the name that the docs use.
func (a Algorithm) String() string { return algorithms[a].name }

// algorithm is for a spec without conflicts.
func (s Spec) algorithm() Algorithm {
	switch {
	case s.IsPool() && s.Primitive == CAS:
		return FreeList
	case s.IsPool():
		return HomeSlots
	case s.Grows():
		return Segments
	case !s.Bounded():
		return Figure2
	case s.gainsFromShards():
		return Shards
	case s.AtRuntime(), s.Producers == Any, s.Consumers == Any:
		return OpenRing
	case s.Family == FamilyWaitFree:
		return Figure3
	case s.Family == FamilyEllenSela && s.Capacity == 1:
		return Figure4
	case s.Family == FamilyEllenSela:
		return Figure5
	case s.Producers > 1 && s.PerProducer:
		return Lanes
	case s.Producers > 1:
		return IndexRing
	case s.Consumers == 1:
		return Ring
	}
	return Blocks
}

func (s Spec) gainsFromShards() bool {
	isRoomy := s.AtRuntime() || max(s.Capacity, s.CutFrom) >= 2*LeastShare
	return s.Unordered && s.Producers == Any && s.Consumers == Any && !s.Compact && isRoomy
}

// guarantees adds what a ring gains from having only one consumer.
func (b Bag) guarantees() Guarantees {
	g := algorithms[b.Algorithm].Guarantees
	g.ReadyCounts = b.Consumers == 1 && (g.Order == OneOrder || b.Algorithm == Ring)
	if b.Algorithm == OpenRing && b.OwnsHead() {
		g.Insert = LockFree
	}
	return g
}
