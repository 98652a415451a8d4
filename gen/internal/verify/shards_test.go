package verify_test

import (
	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/internal/plan"
)

func twoShards(capacity int) spec {
	s := unordered(capacity).noSpin()
	s.RealCapacity = 1024
	return s
}

var shardsMutants = []mutant{
	{
		name: "shards: a steal that a search can miss", bag: twoShards(4), want: notLinearizable,
		edit:     drop(`b\.erase\(&b\.arrivals\)`).In("carry"),
		scenario: StealBehindSearch(),
	},
	{
		name: "shards: an Insert erases nothing", bag: twoShards(2), want: notLinearizable,
		edit:     replace(`b\.erase\(&b\.arrivals\)`, "b.arrivals.Load()").In("tryInsert"),
		scenario: ItemBehindSearch(),
	},
	{
		name: "shards: a Take erases nothing", bag: twoShards(2), want: notLinearizable,
		edit:     drop(`b\.erase\(&b\.departures\)`).In("tryTake"),
		scenario: RoomBehindSearch(),
	},
	{
		name: "shards: a steal erases nothing", bag: twoShards(2), want: notLinearizable,
		edit:     drop(`b\.erase\(&b\.departures\)`).In("steal"),
		scenario: RoomBehindSearch(),
	},
	{
		name: "shards: a search passes a lock", bag: twoShards(4), want: notLinearizable,
		edit:     replace(`sawLock \|\| isLocked`, "false"),
		scenario: ItemBehindSearch(),
	},
	{
		name: "shards: one search confirms", bag: twoShards(2), want: notLinearizable,
		edit:     replace(`token, token\+1`, "token, token&^bagPhase|bagConfirmed"),
		scenario: ItemBehindFirstSearch(),
	},
	{
		name: "shards: the share is read before the state", bag: twoShards(2), want: notLinearizable,
		edit:     replace(`state, items := s\.load\(\), b\.shareOf\(at\)`, "items, state := b.shareOf(at), s.load()").In("tryTake"),
		scenario: TakeBesideDivision(), slow: true,
	},
	{
		name: "shards: no lock", bag: twoShards(4), want: racy,
		edit:     always(`s\.state\.CompareAndSwap\(uint64\(state\), uint64\(state\)\+1\)`),
		scenario: StealBehindSearch(),
	},
	{
		name: "shards: closing is asked only before the lock", bag: twoShards(2), want: notLinearizable,
		edit:     replace(`(b\.erase\(&b\.arrivals\))&bagClosedBit != 0`, "$1 < 0").In("tryInsert"),
		scenario: InsertBesideClose(),
	},
	{
		name: "shards: a hand-off ignores closing", bag: twoShards(2), want: notLinearizable,
		edit:     replace(`\(bagClosedBit\|bagPhase\)`, "bagPhase"),
		scenario: HandOffBesideClose(), slow: true,
	},
	{
		name: "shards: a waker does not say where", bag: twoShards(2), want: stuck,
		edit:     drop(`b\.foundRoom\.Store\(uint64\(at\)\)`),
		scenario: Stocked(2).Add(Producer, InsertWait).Add(Consumer, Take),
	},
}

func hasShards(s spec) bool { return s.sized().Algorithm == plan.Shards }

var shardsExcuses = []excuse{
	{
		keys:   []string{`^bagRoutes\.`},
		isFor:  hasShards,
		reason: "the checker tries every shard in place of the routes",
	},
	{
		keys:   []string{`^bagPacer\.judge: p\.gap\.Store\(N\)$`, `^bagWaitQueue\.(join|cancel): steps = `, `^bagWaitQueue\.cancel: for `},
		isFor:  hasShards,
		reason: "that takes too long a scenario here, and the open ring plays the same code",
	},
}
