package gen

import (
	"cmp"
	"fmt"
	"go/build"
	"io"
	"os/exec"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/resolve"
	"github.com/baggen-go/baggen/templates"
)

// Explain describes each bag: its algorithm, what that promises, and its layout on the platform
// that the go command builds for.
func Explain(config Config, out io.Writer) error {
	pkg, err := load(config, resolve.Standard)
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
	if target != resolve.Standard {
		if onTarget, err = load(config, target); err != nil {
			return err
		}
	}
	var pages []string
	for i, resolved := range pkg.Bags {
		bag := templateBag(pkg, resolved)
		pages = append(pages, describe(bag)+"\n"+describeLayout(templates.LayoutOf(bag, onTarget.Bags[i].Element.Type, target.Sizes()), target))
	}
	_, err = io.WriteString(out, strings.Join(pages, "\n"))
	return err
}

// buildPlatform asks the go command, which also knows of "go env -w".
func buildPlatform() resolve.Platform {
	answer, _ := exec.Command("go", "env", "GOOS", "GOARCH").Output()
	if words := strings.Fields(string(answer)); len(words) == 2 {
		return resolve.Platform{OS: words[0], Arch: words[1]}
	}
	return resolve.Platform{OS: build.Default.GOOS, Arch: build.Default.GOARCH}
}

func describe(bag templates.Bag) string {
	traits := templates.TraitsOf(bag)
	capacity, order, guarantee := fmt.Sprint(bag.Capacity), "any", "linearizable, but not strongly"
	if traits.OldestFirst {
		order = "oldest first"
	}
	if traits.Strong {
		guarantee = "strongly linearizable"
	}
	switch {
	case bag.Capacity == templates.Unbounded:
		capacity = "unbounded; segments are allocated as needed, outside the total below"
	case bag.PerProducer:
		capacity, order = fmt.Sprintf("%d, as %d for each producer", bag.TotalCapacity(), bag.Capacity), order+" for each producer"
	}
	var text strings.Builder
	field := func(name, value string) { fmt.Fprintf(&text, "  %-11s%s\n", name, value) }
	fmt.Fprintf(&text, "%s: a %s of %s\n", bag.Name, bag.Kind, bag.Element.Text)
	field("algorithm", traits.Algorithm)
	field("evidence", cmp.Or(traits.Proof, "not proved")+"; checked within bounds by \"baggen verify\"")
	field("guarantee", guarantee)
	field("progress", traits.Progress)
	field("order", order)
	field("primitive", string(bag.Primitive))
	field("capacity", capacity)
	if bag.Kind == templates.KindBag {
		field("producers", fmt.Sprint(bag.Producers))
		field("consumers", fmt.Sprint(bag.Consumers))
	}
	if traits.Block != 0 {
		field("block", fmt.Sprint(traits.Block))
	}
	return text.String()
}

func describeLayout(whole templates.Part, target resolve.Platform) string {
	var text strings.Builder
	var list func(parts []templates.Part, indent string)
	list = func(parts []templates.Part, indent string) {
		for _, part := range parts {
			name := part.Name
			if part.Count > 0 {
				name += fmt.Sprintf(": %d × %d", part.Count, part.Size/part.Count)
			}
			fmt.Fprintf(&text, "  %10d %10d  %s%s\n", part.Offset, part.Size, indent, name)
			list(part.Parts, indent+"  ")
		}
	}
	fmt.Fprintf(&text, "  %10s %10s  %s\n", "offset", "bytes", "field; an indented one is within the one above, or within each of its elements")
	list(whole.Parts, "")
	fmt.Fprintf(&text, "  %10s %10d  bytes on %s\n", "total", whole.Size, target.Arch)
	return text.String()
}
