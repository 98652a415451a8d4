package shell

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/prose"
)

func (e *emitter) hasLanes() bool { return e.PerProducer && e.Producers > 1 }

func (e *emitter) whichItem() string {
	if e.Guarantees.Order == plan.AnyOrder {
		return "any one item"
	}
	return Either(e.hasLanes(), "the oldest item of some lane", "the oldest item")
}

// whyInsertFails ends "Insert fails only if".
func (e *emitter) whyInsertFails() string {
	return Either(e.hasLanes(), "the producer's own lane", "the bag") + " is full" + Either(e.producer.open, " or closed", "")
}

func (e *emitter) localsEscape() string {
	return Either(e.AtRuntime(), "", " Go puts a local variable of this type on the heap.")
}

const strongDoc = "It is strongly linearizable: once a call has taken effect, no later scheduling can reorder it."

// bagDoc is the type's comment. A user who reads nothing else should learn enough from it.
func (e *emitter) bagDoc(c Core, whole TypeDecl) string {
	return strings.Join([]string{
		fmt.Sprintf("is a concurrent bag of %s of type %s, for %s and %s.%s",
			e.howMany("item"), Unbroken(e.Element.Text), counted(e.Producers, "producer"), counted(e.Consumers, "consumer"),
			Either(e.hasLanes(), " Each producer has a lane of "+counted(e.Capacity, "item")+" to itself, and consumers serve the lanes in turn.", "")),
		"",
		"- " + Either(e.Bounded(), "Insert fails only if "+e.whyInsertFails()+", and Take", "Insert never fails, and Take fails") +
			" only if the bag is empty, wherever other goroutines stall.",
		"- " + e.progressDoc(),
		"- " + Either(e.Guarantees.Strong, strongDoc,
			"It is linearizable but not strongly: when a Take took effect can depend on what is scheduled later."),
		"- Take returns " + e.whichItem() + Either(e.Guarantees.Order == plan.OneOrder && e.Producers != 1, ", whoever inserted it", "") +
			". An Insert happens before the Take that returns its item, and the bag keeps no reference to a taken item.",
		"- " + e.allocationDoc(),
		"- " + Either(c.Unraced, "Items need no claim, and handles are claimed with "+string(e.Primitive)+".", e.primitiveDoc()),
		"",
		c.Basis,
		"",
		e.sizeDoc("The zero value is an empty bag.", whole),
		"",
		e.declarationExample("bag"),
		"",
		e.producerExample(),
		"",
		e.consumerExample(),
	}, "\n")
}

func (e *emitter) poolDoc(c PoolCore, whole TypeDecl) string {
	return strings.Join([]string{
		fmt.Sprintf("is a pool of %s of type %s, which live inside it. Any number of goroutines may use it.",
			e.howMany("object"), Unbroken(e.Element.Text)),
		"",
		"- Get fails only if every object is out, wherever other goroutines stall. No object is ever out twice.",
		"- An object keeps its contents between uses. A Put happens before the next Get that returns the object.",
		"- " + e.progressDoc(),
		"- " + strongDoc,
		"- No call allocates but a GetWait that parks." + e.localsEscape(),
		"- " + c.Cost,
		"",
		c.Basis,
		"",
		e.sizeDoc("In the zero value every object is zero and available.", whole),
		"",
		e.declarationExample("pool"),
		"",
		"\tobject, err := pool.GetWait(ctx) // or Get, which never waits",
		"\tif err != nil {",
		"\t\treturn err",
		"\t}",
		"\tdefer pool.Put(object)",
		"\tuse(object)",
	}, "\n")
}

func (e *emitter) progressDoc() string {
	progress := prose.Progress(e.Bag)
	waking := " a parked goroutine" + Either(e.Bounded(), "", ", or allocating,") + " enters the Go runtime."
	if e.Guarantees.IsLockFree() {
		return progress + ", except that waking" + waking
	}
	return progress + ". " + prose.Waits(e.Bag) + e.signalWaits() + " Waking" + waking
}

func (e *emitter) signalWaits() string {
	if !e.hasOpenSide() {
		return ""
	}
	callers := Either(!e.producer.open, "An Insert that fires the bag's Ready", Either(e.consumer.open, "A call that fires the bag's Ready or Room", "A Take that fires the bag's Room"))
	return " " + callers + " takes a short lock, as do Close and those who ask."
}

func (e *emitter) howMany(noun string) string {
	switch {
	case e.AtRuntime():
		return "a fixed number of " + noun + "s"
	case e.Bounded():
		return "exactly " + counted(e.TotalCapacity(), noun)
	}
	return counted(Any, noun)
}

func (e *emitter) sizeDoc(zeroValue string, whole TypeDecl) string {
	size := withCommas(SizeOf(whole.Type)) + " bytes"
	if e.AtRuntime() {
		var each int64
		for _, field := range whole.Fields() {
			each += SizeBehind(field.Type)
		}
		zeroValue, size = "Make one with "+e.Constructor()+"; the zero value panics.", fmt.Sprintf("%s and %s for each %s", size, withCommas(each), Either(e.IsPool(), "object", "item"))
	}
	return zeroValue + " It takes " + size + " on amd64" + Either(e.Bounded(), "", ", apart from its segments") +
		Either(e.Generic, ", if each type argument is the size of a pointer", "") + ". It must not be copied."
}

func (e *emitter) allocationDoc() string {
	switch {
	case e.ItemsEscape():
		return "Go moves a local of over 128 KiB to the heap, so passing an item this large may allocate."
	case !e.Bounded():
		return "Insert allocates a segment at a time, and a segment whose items are all taken is let go."
	case e.hasOpenSide():
		return "No call allocates but a wait that parks, or a Ready or Room that makes a channel." + e.localsEscape()
	}
	return "No call allocates but a handle's first wait that parks, and its first Ready or Room." + e.localsEscape()
}

func (e *emitter) primitiveDoc() string {
	if e.Primitive == plan.CAS {
		return "Items are claimed with compare-and-swap."
	}
	return fmt.Sprintf("Items and handles are claimed with %s", e.Primitive) +
		Either(e.Bounded(), ", never compare-and-swap.", ". Linking a segment is the only compare-and-swap.")
}

func counted(n int, noun string) string {
	switch n {
	case Any:
		return "any number of " + noun + "s"
	case 1:
		return "one " + noun
	}
	return withCommas(int64(n)) + " " + noun + "s"
}

func withCommas(n int64) string {
	if n < 1000 {
		return strconv.FormatInt(n, 10)
	}
	return fmt.Sprintf("%s,%03d", withCommas(n/1000), n%1000)
}
