package shell

import (
	"fmt"
	"slices"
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
	if !e.Bounded() {
		return "the bag is closed"
	}
	return Either(e.hasLanes(), "the producer's own lane", "the bag") + " is full" + Either(e.refusesOnceClosed(), " or closed", "")
}

// refusesOnceClosed is false with producer handles, since the bag is not closed while one is held.
func (e *emitter) refusesOnceClosed() bool { return e.producer.open && e.Has(plan.Close) }

func (e *emitter) insertCanFail() bool {
	return e.Bounded() || e.refusesOnceClosed()
}

// bagDoc is the type's comment, which is for a caller.
func (e *emitter) bagDoc(whole TypeDecl) string {
	refuses := Either(e.insertCanFail(), "It refuses an item only if "+e.whyInsertFails()+", and", "It takes every item, and")
	return paragraphs(
		fmt.Sprintf("is a concurrent bag of %s of type %s, for %s and %s.",
			e.howMany("item"), Unbroken(e.Element.Text), counted(e.Producers, "producer"), counted(e.Consumers, "consumer"))+
			Either(e.hasLanes(), " Each producer has a lane of "+counted(e.Capacity, "item")+" to itself.", "")+e.handlesDoc(),
		refuses+" says that it is empty only if it is."+e.orderDoc()+
			" Inserting an item happens before taking it, and the bag keeps no reference to a taken one. "+
			e.progressDoc()+". "+e.allocationDoc(),
		e.sizeDoc("The zero value is an empty bag.", whole),
	)
}

func (e *emitter) poolDoc(whole TypeDecl) string {
	return paragraphs(
		fmt.Sprintf("is a pool of %s of type %s, which live inside it. Any number of goroutines may use it.",
			e.howMany("object"), Unbroken(e.Element.Text)),
		"It has none to give only if every object is out, and no object is ever out twice. "+
			"An object keeps its contents, and a Put happens before the object is got again. "+
			"Unless calls race, it hands out an unused object only if all the used ones are out. "+
			prose.Progress(e.Bag)+". No call allocates"+Either(e.Parks(), " unless it parks.", "."),
		e.sizeDoc("In the zero value every object is zero and available.", whole),
	)
}

func paragraphs(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), "\n\n")
}

func (e *emitter) handlesDoc() string {
	switch {
	case e.producer.open && e.consumer.open:
		return ""
	case e.producer.open:
		return " A goroutine that takes first claims a handle, with Consumer."
	case e.consumer.open:
		return " A goroutine that inserts first claims a handle, with Producer."
	}
	return " Each goroutine first claims a handle, with Producer or Consumer."
}

// progressDoc names no call that the bag lacks.
func (e *emitter) progressDoc() string {
	if e.Has(plan.Insert) && e.Has(plan.Take) {
		return prose.Progress(e.Bag)
	}
	return strings.NewReplacer("Insert", "Inserting", "Take", "taking").Replace(prose.Progress(e.Bag))
}

func (e *emitter) orderDoc() string {
	switch {
	case e.TotalCapacity() == 1:
		return ""
	case e.Guarantees.Order == plan.AnyOrder:
		return " Items leave in any order."
	}
	return Either(e.hasLanes(), " Each lane's items leave oldest first.", " Items leave oldest first.")
}

// howItWorks stands above the private code, and is for a reviewer.
func (e *emitter) howItWorks(traits Traits, claims string) Stmt {
	order := "It is strongly linearizable: once a call has taken effect, no later scheduling can reorder it."
	if !e.Guarantees.Strong {
		order = "It is linearizable but not strongly: when a Take took effect can depend on what is scheduled later."
	}
	holdUps := "A stalled call holds up no other that is running."
	if !e.Guarantees.IsLockFree() {
		holdUps = prose.Waits(e.Bag) + e.signalWaits()
	}
	if len(e.sleepers()) > 0 || e.Parks() {
		holdUps += " A goroutine that sleeps also depends on the call that is to wake it, which enters the Go runtime to do so."
	}
	if e.Algorithm == plan.Figure2 {
		holdUps += " Allocating a segment may take the runtime's locks."
	}
	basis := strings.TrimSpace(traits.Basis + " " + order + " " + claims)
	if !e.IsPool() && (!e.Has(plan.Insert) || !e.Has(plan.Take)) {
		basis += " Here an Insert is any call that puts an item in, and a Take any that takes one out."
	}
	return Steps{Note(paragraphs(basis, traits.Invariants, e.wakingInvariant(), holdUps)), Gap}
}

func (e *emitter) wakingInvariant() string {
	if !e.Parks() {
		return ""
	}
	return "A call that has to wait puts a waiter where the other side will see it, looks once more, and sleeps. " +
		"A call of that side which succeeds ends by looking for one. One of the two sees the other, so no wake-up is lost. " +
		Either(e.serves(), "The waker finishes the parked call, and only then wakes it.", "The woken call tries again.")
}

func (e *emitter) signalWaits() string {
	var shared []string
	for _, r := range []role{e.consumer, e.producer} {
		if r.open && r.selects {
			shared = append(shared, r.selectName)
		}
	}
	if shared == nil {
		return ""
	}
	return " A call that fires the bag's " + strings.Join(shared, " or ") + " takes a short lock, as do those who ask."
}

func (e *emitter) howMany(noun string) string {
	switch {
	case e.Grows() && e.AtRuntime():
		return "a limited number of " + noun + "s"
	case e.Grows() && e.Bounded():
		return "up to " + counted(e.TotalCapacity(), noun)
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
		zeroValue = "Make one with " + e.Constructor() + "; the zero value panics."
	}
	if e.AtRuntime() && !e.Grows() {
		var each int64
		for _, field := range whole.Fields() {
			each += SizeBehind(field.Type)
		}
		size += fmt.Sprintf(" and %s for each %s", withCommas(each), Either(e.IsPool(), "object", "item"))
	}
	return zeroValue + " It takes " + size + " on amd64" + Either(e.Bounded() && !e.Grows(), "", ", apart from its segments") +
		Either(e.Generic, ", if each type argument is the size of a pointer", "") + ". It must not be copied."
}

func (e *emitter) allocationDoc() string {
	var allocating []string
	if e.Parks() {
		allocating = append(allocating, "parking")
	}
	if e.Has(plan.TakeBatch) {
		allocating = append(allocating, "lingering")
	}
	if e.producer.selects || e.Has(plan.Ready) {
		allocating = append(allocating, "asking for a channel")
	}
	switch {
	case e.ItemsEscape():
		return "Go moves a local of over 128 KiB to the heap, so passing an item this large may allocate."
	case e.Grows():
		return "It allocates segments as a backlog grows, and lets go of all but two as that shrinks."
	case !e.Bounded():
		return "It allocates a segment at a time, and lets go of one whose items are all taken."
	case allocating == nil:
		return "No call allocates."
	}
	isOnce := !e.producer.open && !e.consumer.open
	return "Only " + strings.Join(allocating, " or ") + " may allocate" + Either(isOnce, ", once for each handle.", ".")
}

// claimsDoc says which instruction the bag needs.
func (e *emitter) claimsDoc(c Core) string {
	switch {
	case c.Unraced:
		return "Handles are claimed with " + string(e.Primitive) + "."
	case e.Primitive == plan.CAS:
		return ""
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
