package plan

import (
	"fmt"
	"math/bits"
	"strings"
)

// Calls is a set of the methods that a bag or a pool can have.
type Calls uint32

// The calls, in the order of callNames.
const (
	Insert Calls = 1 << iota
	InsertWait
	InsertMany
	InsertEvict
	Room
	Take
	TakeWait
	TakeMany
	TakeBatch
	Peek
	All // the iterator
	Ready
	Close
	Closed
	Get
	GetWait
	Put
	Len
	Cap
	Producer
	Consumer
	Release

	// EveryCall stands alone in a spec, for all that it can have.
	EveryCall
)

var callNames = []string{
	"Insert", "InsertWait", "InsertMany", "InsertEvict", "Room",
	"Take", "TakeWait", "TakeMany", "TakeBatch", "Peek", "All", "Ready", "Close", "Closed",
	"Get", "GetWait", "Put", "Len", "Cap", "Producer", "Consumer", "Release",
}

// Some sets of calls.
const (
	KnownCalls    = EveryCall - 1
	ProducerCalls = inserting | Room
	ConsumerCalls = taking | Peek | Ready

	inserting = Insert | InsertWait | InsertMany | InsertEvict
	taking    = Take | TakeWait | TakeMany | TakeBatch | All
	handling  = Producer | Consumer | Release
	bagOnly   = ProducerCalls | ConsumerCalls | handling
	poolOnly  = Get | GetWait | Put

	// These came after the first release, so by default they give way to a method of the user's.
	yielding = Closed | Ready | Room
)

// Each lists the members.
func (c Calls) Each() (members []Calls) {
	for rest := c & KnownCalls; rest != 0; rest &= rest - 1 {
		members = append(members, rest&-rest)
	}
	return members
}

// Names lists the members, as Go spells them.
func (c Calls) Names() (names []string) {
	for _, member := range c.Each() {
		names = append(names, callNames[bits.TrailingZeros32(uint32(member))])
	}
	return names
}

func (c Calls) String() string { return strings.Join(c.Names(), ", ") }

// CallsNamed is the inverse of Names. It passes over a name that is no call's.
func CallsNamed(names ...string) (c Calls) {
	for _, name := range names {
		for _, call := range KnownCalls.Each() {
			if call.String() == name {
				c |= call
			}
		}
	}
	return c
}

// ForKind drops the calls that only the other kind has.
func (c Calls) ForKind(kind Kind) Calls {
	if kind == KindPool {
		return c &^ bagOnly
	}
	return c &^ poolOnly
}

// fixedCalls are there whatever a spec lists.
func (s Spec) fixedCalls() Calls {
	calls := Cap
	if s.Producers != Any {
		calls |= Producer | Release
	}
	if s.Consumers != Any {
		calls |= Consumer | Release
	}
	return calls.ForKind(s.Kind)
}

// possibleCalls are those that a spec may list, though not always together.
func (s Spec) possibleCalls() Calls {
	calls := KnownCalls.ForKind(s.Kind)&^handling | s.fixedCalls()
	for _, call := range []Calls{InsertEvict, Peek} {
		if s.needs(call) != "" {
			calls &^= call
		}
	}
	return calls
}

// needs says what keeps a bag from having a call, and the way out. It is empty if nothing does.
func (s Spec) needs(call Calls) string {
	switch {
	case call&(InsertEvict|Peek) != 0 && s.Unordered:
		return "needs an oldest item, and with order: none there is none; remove one of the two"
	case call == InsertEvict && s.Producers != Any:
		return "needs producers: any; write that, or remove it"
	case call == InsertEvict && !s.Bounded():
		return "drops an item from a full bag, and an unbounded one is never full; write a capacity, or remove it"
	case call != Peek:
		return ""
	case s.Consumers != 1:
		return "needs consumers: 1, since another consumer could take the item; write that, or remove it"
	case s.PerProducer:
		return "needs one order, and capacity_per_producer has one for each producer; write capacity, or remove it"
	case s.fromPaper():
		return "needs an oldest item, which the paper's algorithms do not have; remove it, or algorithm"
	case !s.Bounded() && !s.Grows():
		return "needs an oldest item, which an unbounded bag with handles on both sides does not have; add grow: true, or remove it"
	}
	return ""
}

// everyCall has Peek rather than InsertEvict, where it could have either.
func (s Spec) everyCall() Calls {
	calls := s.possibleCalls()
	if calls&Peek != 0 {
		calls &^= InsertEvict
	}
	return calls
}

// defaultCalls never gain a name, since the user's package might have it.
func (s Spec) defaultCalls() Calls {
	calls := s.possibleCalls() &^ (TakeBatch | Peek)
	if s.Consumers != Any {
		calls &^= InsertEvict
	}
	if s.IsPool() {
		calls &^= Close | Closed
	}
	return calls
}

func (s Spec) hasList() bool { return s.Listed != 0 && s.Listed != EveryCall }

func (s Spec) calls() Calls {
	switch {
	case s.Listed == 0:
		return s.defaultCalls()
	case s.Listed == EveryCall:
		return s.everyCall()
	case s.Listed&Close != 0:
		return s.Listed | s.fixedCalls() | Closed
	}
	return s.Listed | s.fixedCalls()
}

// checkList judges the calls that a spec lists.
func (s Spec) checkList(refuse func(Key, string)) {
	for _, call := range (s.Listed &^ s.possibleCalls()).Each() {
		refuse(KeyMethods, s.whyImpossible(call))
	}
	if both := InsertEvict | Peek; s.Listed&s.possibleCalls()&both == both {
		refuse(KeyMethods, "InsertEvict could drop the item that Peek has shown; remove one of the two")
	}
	if s.Listed.ForKind(s.Kind)&(Close|Closed) == Closed {
		refuse(KeyMethods, fmt.Sprintf("without Close a %s is never Closed; add Close, or remove Closed", s.Kind))
	}
	if reason := missingCalls(s.Kind, s.Listed); reason != "" {
		hint := ""
		if s.Listed&^Cap == All {
			hint = `, or for every call write "methods: all" without brackets`
		}
		refuse(KeyMethods, reason+hint)
	}
}

func (s Spec) whyImpossible(call Calls) string {
	switch {
	case call&poolOnly != 0:
		return fmt.Sprintf("%s is a pool's call; remove it, or write kind: pool", call)
	case s.IsPool():
		return fmt.Sprintf("a pool has no %s; remove it, and choose from %s", call, poolOnly|Close|Len)
	case s.needs(call) != "":
		return fmt.Sprintf("%s %s", call, s.needs(call))
	}
	return fmt.Sprintf("%s is for handles, and a side that is any has none; remove it, or write a number for that side", call)
}

// missingCalls is empty if items can get both in and out.
func missingCalls(kind Kind, calls Calls) string {
	switch {
	case kind == KindPool && calls&Put == 0:
		return "no call gives an object back; add Put"
	case kind == KindPool && calls&(Get|GetWait) == 0:
		return "no call gets an object; add Get or GetWait"
	case kind == KindBag && calls&inserting == 0:
		return "no call puts an item in; add Insert, InsertWait or InsertMany"
	case kind == KindBag && calls&taking == 0:
		return "no call takes an item out; add Take, TakeWait, TakeMany, TakeBatch or All"
	}
	return ""
}

// GivingWay leaves out the calls that may give way to those which the user's package declares.
// It returns a Conflict if one of those is listed.
func (b Bag) GivingWay(declared Calls) (Bag, error) {
	declared &^= b.fixedCalls()
	if clash := b.Listed & declared; clash != 0 {
		return b, Conflict{KeyMethods, fmt.Sprintf("the package declares %s itself; remove one of the two", clash)}
	}
	if b.Listed == 0 {
		declared &= yielding
	}
	if declared&Close != 0 {
		declared |= Closed
	}
	b.Calls &^= declared
	b.Guarantees = b.guarantees()
	if missingCalls(b.Kind, b.Calls) != "" {
		return b, Conflict{KeyMethods, fmt.Sprintf("the package declares %s itself, so items cannot get both in and out; rename one", declared)}
	}
	return b, nil
}

// Has reports whether the bag has any of some calls.
func (b Bag) Has(calls Calls) bool { return b.Calls&calls != 0 }

// ProducersPark reports whether a call can sleep until there is room.
func (b Bag) ProducersPark() bool { return b.Bounded() && b.Has(InsertWait) }

// ConsumersPark reports whether one can sleep until there is an item, or an object.
func (b Bag) ConsumersPark() bool {
	return b.Has(TakeWait|TakeBatch|All|GetWait) || b.IsPool() && b.Has(Close)
}

// Parks reports whether any call can sleep.
func (b Bag) Parks() bool { return b.ProducersPark() || b.ConsumersPark() }

// Evicts reports whether the bag has InsertEvict.
func (b Bag) Evicts() bool { return b.Has(InsertEvict) }

// ConsumersSelect reports whether a consumer can ask for a channel, as TakeBatch does to linger.
func (b Bag) ConsumersSelect() bool { return b.Has(Ready | TakeBatch) }

// OwnsHead reports that only the one consumer ever removes an item.
func (b Bag) OwnsHead() bool { return b.Consumers == 1 && !b.Evicts() }
