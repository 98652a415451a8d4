package gen

import (
	"cmp"
	"fmt"
	"path/filepath"
	"runtime"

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
		problems.Add(bag.Spec.CapacityPos(), checkSize(pkg, bag))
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
	if size := resolve.Standard.Sizes().Sizeof(bag.Element.Type); size < 0 || size > maxBagBytes/int64(items) {
		return fmt.Errorf("%d of %s would take over 1 GiB; lower the capacity, or hold pointers", items, bag.Element.Text)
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

func templateBag(pkg resolve.Package, bag resolve.Bag) templates.Bag {
	s := bag.Spec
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
	}
}
