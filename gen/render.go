package gen

import (
	"cmp"
	"fmt"
	"go/types"
	"path/filepath"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/baggen-go/baggen/gen/internal/disk"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/resolve"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/templates"
)

const maxBagBytes = 1 << 30

func render(pkg resolve.Package, dir string, problems *problem.List) []disk.File {
	for _, bag := range pkg.Bags {
		problems.Add(bag.Spec.Pos(bag.Spec.CapacityKey()), checkSize(pkg, bag))
		problems.Add(bag.Spec.Pos(spec.Name), checkBuiltins(bag))
	}
	if problems.Err() != nil {
		return nil
	}
	outputs, failures := make([]templates.Output, len(pkg.Bags)), make([]error, len(pkg.Bags))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, bag := range pkg.Bags {
		group.Go(func() error {
			outputs[i], failures[i] = templates.Render(templateBag(pkg, bag))
			return nil
		})
	}
	_ = group.Wait() // each failure has a place of its own

	var files []disk.File
	claimed := newClaims()
	for i, bag := range pkg.Bags {
		output, pos := outputs[i], bag.Spec.Pos(spec.Name)
		if err := cmp.Or(failures[i], claimed.add(bag, output.Names)); err != nil {
			problems.Add(pos, err)
			continue
		}
		problems.Add(bag.Spec.Pos(spec.TypeParameters), checkParameters(bag, output.Names))
		source, test := bag.Spec.FileNames()
		files = append(files,
			disk.File{Path: filepath.Join(dir, source), Content: output.Source, Pos: pos},
			disk.File{Path: filepath.Join(dir, test), Content: output.Test, Pos: pos})
	}
	for _, name := range pkg.Leftovers {
		files = append(files, disk.File{Path: filepath.Join(dir, name)})
	}
	return files
}

func checkSize(pkg resolve.Package, bag resolve.Bag) error {
	// This first keeps the templates' arithmetic far from overflow. Sizeof is negative when it overflows itself.
	items := max(bag.Spec.Capacity, bag.Spec.Block, 1)
	if bag.Spec.Capacity == templates.Runtime {
		items = 1
	}
	overflows := func(element types.Type) bool {
		size := resolve.Standard.Sizes().Sizeof(element)
		return size < 0 || size > maxBagBytes/int64(items)
	}
	switch {
	case overflows(bag.Element.Type) && items == 1:
		return fmt.Errorf("one %s would take over 1 GiB; hold pointers", bag.Element.Text)
	case overflows(bag.Element.Type):
		return fmt.Errorf("%d of %s would take over 1 GiB; lower the capacity, or hold pointers", items, bag.Element.Text)
	case bag.Generic != nil && overflows(bag.Generic.TestElement):
		return fmt.Errorf("with the tests' type arguments, %s, the bag would take over 1 GiB; write smaller types as test_arguments", bag.Generic.ArgumentText)
	}
	if size := templates.SizeOf(templateBag(pkg, bag)); size > maxBagBytes {
		return fmt.Errorf("%s would take %d bytes, over 1 GiB; lower the capacity, the handles, block or cache_line, or hold pointers", bag.Spec.Name, size)
	}
	return nil
}

func checkBuiltins(bag resolve.Bag) error {
	for _, name := range templates.NeededBuiltins {
		if bag.Declared[name] {
			return fmt.Errorf("the declaration at %s hides Go's %s, which generated code cannot do without; rename it, or generate into another package with -o",
				bag.Taken[name], name)
		}
	}
	return nil
}

// checkParameters refuses a type parameter that hides a name of the API. The templates steer the others around it.
func checkParameters(bag resolve.Bag, names []string) error {
	if bag.Generic == nil {
		return nil
	}
	for _, parameter := range bag.Generic.Parameters {
		if slices.Contains(names, parameter.Name) {
			return fmt.Errorf("the type parameter %s would hide the generated %[1]s; rename one of the two", parameter.Name)
		}
	}
	return nil
}

func templateBag(pkg resolve.Package, bag resolve.Bag) templates.Bag {
	s := bag.Spec
	var generic *templates.Generic
	if bag.Generic != nil {
		generic = &bag.Generic.Generic
	}
	return templates.Bag{
		Name:        s.Name,
		Package:     pkg.Name,
		Build:       s.Build,
		Origin:      bag.Origin,
		Kind:        s.Kind,
		Element:     bag.Element,
		Algorithm:   s.Algorithm,
		Capacity:    s.Capacity,
		PerProducer: s.PerProducer,
		Producers:   s.Producers,
		Consumers:   s.Consumers,
		Primitive:   s.Primitive,
		Block:       s.Block,
		CacheLine:   s.CacheLine,
		Declared:    bag.Declared,
		NoSpin:      s.NoSpin,
		Methods:     bag.Methods,
		Constant:    bag.Constant,
		Generic:     generic,
	}
}
