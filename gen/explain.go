package gen

import (
	"cmp"
	"fmt"
	"go/build"
	"go/types"
	"io"
	"os/exec"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/emit"
	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/resolve"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/internal/plan"
	"github.com/baggen-go/baggen/templates"
)

// Explain describes each bag: its algorithm, what that promises, what it costs, which keys would change that,
// and its layout on the platform that the go command builds for.
func Explain(config Config, out io.Writer) error {
	pkg, err := read(config, load.Standard)
	if err != nil {
		return err
	}
	var problems problem.List
	if render(pkg, config.Dir, &problems); problems.Err() != nil {
		return problems.Err()
	}
	// An element may be declared differently there.
	target, onTarget := buildPlatform(), pkg
	if target.Sizes() == nil {
		return fmt.Errorf("unknown GOARCH %q; see \"go tool dist list\"", target.Arch)
	}
	if target != load.Standard {
		if onTarget, err = read(config, target); err != nil {
			return err
		}
	}
	var pages []string
	for i, resolved := range pkg.Bags {
		subject := explained{templateBag(pkg, resolved), resolved.Generic, onTarget.Bags[i].Layout, target, !resolved.Spec.Has(spec.Producers)}
		page, err := subject.page()
		if err != nil {
			return err
		}
		pages = append(pages, page)
	}
	_, err = io.WriteString(out, strings.Join(pages, "\n"))
	return err
}

// buildPlatform asks the go command, which also knows of "go env -w".
func buildPlatform() load.Platform {
	answer, _ := exec.Command("go", "env", "GOOS", "GOARCH").Output()
	if words := strings.Fields(string(answer)); len(words) == 2 {
		return load.Platform{OS: words[0], Arch: words[1]}
	}
	return load.Platform{OS: build.Default.GOOS, Arch: build.Default.GOARCH}
}

// An explained is a bag on the platform that it is described for.
type explained struct {
	templates.Bag
	generic *resolve.Generic
	element types.Type
	target  load.Platform

	defaultProducers bool
}

// page leads with what a user decides by.
func (e explained) page() (string, error) {
	checked, err := plan.New(emit.KeysOf(e.Bag))
	if err != nil {
		return "", err
	}
	costs, err := e.costs(checked)
	if err != nil {
		return "", err
	}
	traits, name := templates.TraitsOf(e.Bag), e.Name
	if e.generic != nil {
		name += "[" + e.generic.ParameterText + "]"
	}
	guarantee := "linearizable, but not strongly"
	if checked.Guarantees.Strong {
		guarantee = "strongly linearizable"
	}
	return strings.Join([]string{
		fmt.Sprintf("%s: a %s of %s\n", name, e.Kind, e.Element.Text) +
			field("algorithm", checked.Algorithm.String()+", "+whyChosen(checked)) +
			field("progress", append([]string{traits.Progress}, wrap(traits.Waits)...)...) +
			field("order", describeOrder(checked)) +
			field("guarantee", guarantee) +
			field("evidence", cmp.Or(traits.Proof, "not proved")+`; checked within bounds by "baggen verify"`) +
			field("calls", wrap(strings.Join(templates.CallsOf(e.Bag), ", "))...) +
			costs,
		e.keys(checked, traits),
		describeLayout(e.layout(), e.target),
	}, "\n"), nil
}

// field sets lines beside a name.
func field(name string, lines ...string) (text string) {
	for _, line := range lines {
		text, name = text+fmt.Sprintf("  %-11s%s\n", name, line), ""
	}
	return text
}

// keys are the spec's, with their defaults filled in.
func (e explained) keys(checked plan.Bag, traits templates.Traits) string {
	text := field("primitive", string(e.Primitive)) + field("capacity", describeCapacity(e.Bag))
	if !checked.IsPool() {
		producers := []string{describeHandles(e.Producers)}
		if e.defaultProducers {
			producers = []string{producers[0] + ", by default: one goroutine at a time inserts, through a handle", `write "producers: any" to let every goroutine insert`}
		}
		text += field("producers", producers...) + field("consumers", describeHandles(e.Consumers))
	}
	if traits.Block != 0 {
		text += field("block", fmt.Sprint(traits.Block))
	}
	if e.generic == nil {
		return text
	}
	if !e.NoTests {
		text += field("tested as", e.Name+"["+e.generic.ArgumentText+"]")
	}
	return text + field("sizes", "assume that each type argument is as large as a pointer")
}

func whyChosen(bag plan.Bag) string {
	switch bag.Algorithm {
	case plan.OpenRing:
		if bag.Producers != plan.Any && bag.Consumers != plan.Any {
			return "since the capacity is known only at run time"
		}
		return "since any number of goroutines may call"
	case plan.Segments:
		if bag.Grow {
			return "since the spec has grow: true"
		}
		return "since the capacity is unbounded, and any number of goroutines may call"
	case plan.Shards:
		return "since the spec has order: none, and any number of goroutines may call"
	case plan.IndexRing:
		return "since a known number of producers share one capacity"
	case plan.Ring:
		return "since one producer feeds one consumer"
	case plan.Blocks:
		return "since one producer feeds a known number of consumers"
	case plan.Lanes:
		return "since each producer has a capacity of its own"
	case plan.Figure2:
		return "since the capacity is unbounded"
	case plan.HomeSlots:
		return "since the pool does without compare-and-swap"
	case plan.FreeList:
		return "since the pool's primitive is cas"
	}
	return "since the spec asks for algorithm: " + string(bag.Family)
}

// wrap breaks sentences into lines that fit beside the names of the fields.
func wrap(sentences string) (lines []string) {
	const width = 87
	for word := range strings.FieldsSeq(sentences) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func describeOrder(bag plan.Bag) string {
	switch order := bag.Guarantees.Order; {
	case order == plan.AnyOrder:
		return "any"
	case order == plan.OneOrder && bag.Producers != 1:
		return "oldest first, across producers"
	case bag.PerProducer:
		return "oldest first for each producer"
	}
	return "oldest first"
}

func describeCapacity(bag templates.Bag) string {
	text := fmt.Sprint(bag.Capacity)
	switch {
	case bag.Capacity == templates.Unbounded:
		return "unbounded; segments are allocated as needed, outside the total below"
	case bag.Capacity == templates.Runtime && bag.Grow:
		return "runtime; the constructor takes it, as a limit"
	case bag.Grow:
		text += ", as a limit"
	case bag.Capacity == templates.Runtime:
		return "runtime; the constructor takes it, and allocates the room for that many"
	case bag.PerProducer:
		text = fmt.Sprintf("%d, as %d for each producer", bag.TotalCapacity(), bag.Capacity)
	}
	if bag.Constant != nil {
		text += ", from the constant " + bag.Constant.Text
	}
	return text
}

func describeHandles(n int) string {
	if n == templates.Any {
		return "any, without handles"
	}
	return fmt.Sprint(n)
}
