package gen

import (
	"bytes"
	"fmt"
	"go/types"

	"github.com/baggen-go/baggen/internal/plan"
	"github.com/baggen-go/baggen/templates"
)

// A cost is what one spec comes to.
type cost struct {
	size             size
	lines, testLines int
}

// A size has a part for each item if the capacity is not fixed.
type size struct{ fixed, perItem int64 }

func (s size) String() string {
	if s.perItem == 0 {
		return fmt.Sprint(s.fixed)
	}
	return fmt.Sprintf("%d + capacity × %d", s.fixed, s.perItem)
}

func (e explained) layout() templates.Part {
	return templates.LayoutOf(e.Bag, e.element, e.target.Sizes())
}

func (e explained) cost() (cost, error) {
	output, err := templates.Render(e.Bag)
	whole := e.layout()
	c := cost{size{fixed: whole.Size}, bytes.Count(output.Source, []byte("\n")), bytes.Count(output.Test, []byte("\n"))}
	for _, part := range whole.Parts {
		c.size.perItem += part.PerItem
	}
	return c, err
}

// channelSize is that of Go 1.26's header, and its buffer. For a pool, the channel holds pointers to the objects.
func (e explained) channelSize(checked plan.Bag) size {
	sizes := e.target.Sizes()
	word, item := sizes.Sizeof(types.Typ[types.Uintptr]), sizes.Sizeof(e.element)
	header := 13*word + 8
	if checked.IsPool() {
		item += word
	}
	if checked.AtRuntime() {
		return size{header, item}
	}
	return size{fixed: header + int64(checked.TotalCapacity())*item}
}

// costs has the bag's own, and then those that other keys would give it.
func (e explained) costs(checked plan.Bag) (string, error) {
	own, err := e.cost()
	if err != nil {
		return "", err
	}
	room := fmt.Sprintf("%s on %s, where a channel takes %s", own.size, e.target.Arch, e.channelSize(checked))
	switch {
	case !checked.Bounded():
		room = fmt.Sprintf("%s on %s, and its segments", own.size, e.target.Arch)
	case checked.Grows():
		room = fmt.Sprintf("%s on %s, and its segments, where a channel takes %s", own.size, e.target.Arch, e.channelSize(checked))
	}
	lines := fmt.Sprint(own.lines)
	if !e.NoTests {
		lines += fmt.Sprintf(", and %d of tests", own.testLines)
	}
	changes := guaranteeChanges(checked)
	for _, variant := range e.variants(checked) {
		// One that clashes with the package's own names is no option.
		if other, err := variant.cost(); err == nil && other != own {
			changes = append(changes, fmt.Sprintf("%s gives %s bytes and %d lines%s", variant.line, other.size, other.lines, variant.effect))
		}
	}
	return field("bytes", room) + field("lines", lines) + field("to change", changes...), nil
}

// A variant is the bag with one more line in its spec.
type variant struct {
	explained
	line, effect string
}

func (e explained) variants(checked plan.Bag) []variant {
	polling := (plan.Insert | plan.Take | plan.Get | plan.Put).ForKind(checked.Kind)
	fewest := variant{explained: e, line: "methods: [" + polling.String() + "]"}
	fewest.Calls, fewest.AllCalls = polling.Names(), false

	other := variant{e, "compact: true", ", and is slower"}
	if other.Compact, other.CacheLine = !e.Compact, 0; e.Compact {
		other.line, other.effect, other.CacheLine = "compact: false", ", and is faster", plan.UsualCacheLine
	}
	return []variant{fewest, other}
}

func guaranteeChanges(bag plan.Bag) []string {
	switch {
	case bag.Grows() && bag.Bounded():
		return []string{"without grow, it never allocates for its items"}
	case bag.Grows():
		return []string{"a number for both producers and consumers, without grow, makes it lock-free but loses its order"}
	case bag.Algorithm == plan.Shards:
		return []string{"without order: none, items leave oldest first, and a stream is faster"}
	case !bag.Guarantees.IsLockFree():
		return []string{"a number for each of producers, consumers and capacity makes it lock-free"}
	case !bag.Guarantees.Strong:
		return []string{"algorithm: auto makes it strongly linearizable"}
	case bag.Algorithm == plan.Lanes:
		return []string{"capacity in place of capacity_per_producer gives one order across producers"}
	case bag.Algorithm == plan.HomeSlots:
		return []string{"primitive: cas makes every call take constant time"}
	}
	return nil
}
