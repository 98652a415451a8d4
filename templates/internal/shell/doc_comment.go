package shell

import (
	"fmt"
	"strconv"
	"strings"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

func (e *emitter) hasLanes() bool { return e.PerProducer && e.Producers > 1 }

func (e *emitter) whichItem(c Core) string {
	return Either(c.OldestFirst, Either(e.hasLanes(), "the oldest item of some lane", "the oldest item"), "any one item")
}

// whatFills is what must be full for an Insert to fail.
func (e *emitter) whatFills() string {
	return Either(e.hasLanes(), "the producer's own lane", "the bag")
}

const localsEscape = "Go puts a local variable of this type on the heap."

const strongDoc = "It is strongly linearizable: once a call has taken effect, no later scheduling can reorder it."

// bagDoc is the type's comment. A user who reads nothing else should learn enough from it.
func (e *emitter) bagDoc(c Core, size int64) string {
	lines := []string{
		fmt.Sprintf("is a concurrent bag of %s of type %s, for %s and %s.%s",
			Either(e.Bounded(), "exactly "+counted(e.TotalCapacity(), "item"), "any number of items"),
			Unbroken(e.Element.Text), counted(e.Producers, "producer"), counted(e.Consumers, "consumer"),
			Either(e.hasLanes(), " Each producer has a lane of "+counted(e.Capacity, "item")+" to itself, and consumers serve the lanes in turn.", "")),
		"",
		"- " + Either(e.Bounded(), "Insert fails only if "+e.whatFills()+" is full, and Take", "Insert never fails, and Take fails") +
			" only if the bag is empty, wherever other goroutines stall.",
		"- " + c.Progress + ", except that waking a parked goroutine" + Either(e.Bounded(), "", ", or allocating,") + " enters the Go runtime.",
		"- " + Either(c.Strong, strongDoc,
			"It is linearizable but not strongly: when a Take took effect can depend on what is scheduled later."),
		"- Take returns " + e.whichItem(c) + ". An Insert happens before the Take that returns its item, and the bag keeps no reference to a taken item.",
		"- " + e.allocationDoc(),
		"- " + Either(c.Unraced, "Items need no claim, and handles are claimed with "+string(e.Primitive)+".", e.primitiveDoc()),
		"",
		c.Basis,
		"",
		fmt.Sprintf("The zero value is an empty bag, and takes %s bytes on amd64%s. It must not be copied.",
			withCommas(size), Either(e.Bounded(), "", ", apart from its segments")),
		"",
		"\tvar bag " + e.Name,
		"",
		e.producerExample(),
		"",
		"\tc, err := bag.Consumer() // one for each goroutine that takes",
		"\tif err != nil {",
		"\t\treturn err",
		"\t}",
		"\tdefer c.Release()",
		"\tfor item := range c.All(ctx) { // from Go 1.23; or TakeWait, or Take, which never waits",
		"\t\tuse(item)",
		"\t}",
	}
	return strings.Join(lines, "\n")
}

func (e *emitter) producerExample() string {
	if e.Producers == 1 {
		return `	p, err := bag.Producer()
	if err != nil {
		return err
	}
	go func() {
		defer p.Close()
		for _, item := range items {
			if p.InsertWait(ctx, item) != nil { // or Insert, which never waits
				return
			}
		}
	}()`
	}
	return `	// Claim every producer first, since the first Close bars new claims.
	var producers []` + e.producer.handle + `
	for range sources {
		p, err := bag.Producer()
		if err != nil {
			return err
		}
		producers = append(producers, p)
	}
	for i, p := range producers {
		go func(p ` + e.producer.handle + `, from source) {
			defer p.Close()
			feed(ctx, p, from) // by InsertWait, or Insert, which never waits
		}(p, sources[i])
	}`
}

func (e *emitter) allocationDoc() string {
	if e.ItemsEscape() {
		return "Go moves a local of over 128 KiB to the heap, so passing an item this large may allocate."
	}
	return Either(e.Bounded(), "No call allocates but the first wait of a handle that parks. "+localsEscape,
		"Insert allocates a segment at a time, and a segment whose items are all taken is let go.")
}

func (e *emitter) primitiveDoc() string {
	if e.Primitive == CAS {
		return "Items are claimed with compare-and-swap."
	}
	return fmt.Sprintf("Items and handles are claimed with %s", e.Primitive) +
		Either(e.Bounded(), ", never compare-and-swap.", ". Linking a segment is the only compare-and-swap.")
}

func counted(n int, noun string) string {
	if n == 1 {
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
