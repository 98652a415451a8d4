package gen

import (
	"cmp"
	"fmt"
	"go/build"
	"io"
	"os/exec"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/resolve"
	"github.com/baggen-go/baggen/internal/plan"
	"github.com/baggen-go/baggen/templates"
)

// Explain describes each bag: its algorithm, what that promises, and its layout on the platform
// that the go command builds for.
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
		bag := templateBag(pkg, resolved)
		checked, err := plan.New(resolved.Spec.Spec)
		if err != nil {
			return err
		}
		layout := templates.LayoutOf(bag, onTarget.Bags[i].Element.Type, target.Sizes())
		pages = append(pages, describe(bag, checked, resolved.Generic)+"\n"+describeLayout(layout, target))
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

func describe(bag templates.Bag, checked plan.Bag, generic *resolve.Generic) string {
	traits := templates.TraitsOf(bag)
	name, guarantee := bag.Name, "linearizable, but not strongly"
	if generic != nil {
		name += "[" + generic.ParameterText + "]"
	}
	if checked.Guarantees.Strong {
		guarantee = "strongly linearizable"
	}
	var text strings.Builder
	field := func(name, value string) { fmt.Fprintf(&text, "  %-11s%s\n", name, value) }
	fmt.Fprintf(&text, "%s: a %s of %s\n", name, bag.Kind, bag.Element.Text)
	field("algorithm", checked.Algorithm.String())
	field("evidence", cmp.Or(traits.Proof, "not proved")+"; checked within bounds by \"baggen verify\"")
	field("guarantee", guarantee)
	field("progress", traits.Progress)
	for _, line := range wrap(traits.Waits) {
		field("", line)
	}
	field("order", describeOrder(checked))
	field("primitive", string(bag.Primitive))
	field("capacity", describeCapacity(bag))
	if !checked.IsPool() {
		field("producers", describeHandles(bag.Producers))
		field("consumers", describeHandles(bag.Consumers))
	}
	if traits.Block != 0 {
		field("block", fmt.Sprint(traits.Block))
	}
	if generic != nil {
		if !bag.NoTests {
			field("tested as", bag.Name+"["+generic.ArgumentText+"]")
		}
		field("sizes", "assume that each type argument is as large as a pointer")
	}
	return text.String()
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

func describeLayout(whole templates.Part, target load.Platform) string {
	var text strings.Builder
	var perItem int64
	var list func(parts []templates.Part, indent string)
	list = func(parts []templates.Part, indent string) {
		for _, part := range parts {
			name := part.Name
			if part.Count > 0 {
				name += fmt.Sprintf(": %d × %d", part.Count, part.Size/part.Count)
			}
			if perItem += part.PerItem; part.PerItem > 0 {
				name += fmt.Sprintf(": points to capacity × %d", part.PerItem)
			}
			fmt.Fprintf(&text, "  %10d %10d  %s%s\n", part.Offset, part.Size, indent, name)
			list(part.Parts, indent+"  ")
		}
	}
	fmt.Fprintf(&text, "  %10s %10s  %s\n", "offset", "bytes", "field; an indented one is within the one above, or within each of its elements")
	list(whole.Parts, "")
	fmt.Fprintf(&text, "  %10s %10d  bytes on %s", "total", whole.Size, target.Arch)
	if perItem > 0 {
		fmt.Fprintf(&text, ", and %d for each item of the capacity", perItem)
	}
	text.WriteString("\n")
	return text.String()
}
