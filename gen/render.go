package gen

import (
	"fmt"
	"path/filepath"

	"github.com/baggen-go/baggen/gen/internal/disk"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/resolve"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/templates"
)

const maxBagBytes = 1 << 30

func render(pkg resolve.Package, dir string, problems *problem.List) []disk.File {
	var files []disk.File
	claimed := newClaims(pkg.Taken)
	for _, bag := range pkg.Bags {
		output, err := renderBag(pkg, bag)
		if err != nil {
			problems.Add(bag.Spec.CapacityPos(), err)
			continue
		}
		pos := bag.Spec.Pos(spec.Name)
		if err := claimed.add(bag.Spec, output.Names); err != nil {
			problems.Add(pos, err)
			continue
		}
		source, test := bag.Spec.FileNames()
		files = append(files,
			disk.File{Path: filepath.Join(dir, source), Content: output.Source, Pos: pos},
			disk.File{Path: filepath.Join(dir, test), Content: output.Test, Pos: pos})
	}
	return files
}

// checkElementSize keeps the templates' arithmetic far from overflow.
func checkElementSize(bag resolve.Bag) error {
	items := max(bag.Spec.Capacity, bag.Spec.Block, 1)
	// Sizeof is negative when it overflows itself.
	if size := resolve.Standard.Sizes().Sizeof(bag.Element.Type); size < 0 || size > maxBagBytes/int64(items) {
		return fmt.Errorf("%d of %s would take over 1 GiB; lower capacity, or hold pointers", items, bag.Element.Text)
	}
	return nil
}

func renderBag(pkg resolve.Package, bag resolve.Bag) (templates.Output, error) {
	if err := checkElementSize(bag); err != nil {
		return templates.Output{}, err
	}
	output, err := templates.Render(templateBag(pkg, bag))
	if err == nil && output.Size > maxBagBytes {
		err = fmt.Errorf("%s would take %d bytes, over 1 GiB; lower capacity, consumers, block or cache_line, or hold pointers",
			bag.Spec.Name, output.Size)
	}
	return output, err
}

func templateBag(pkg resolve.Package, bag resolve.Bag) templates.Bag {
	s := bag.Spec
	return templates.Bag{
		Name:        s.Name,
		Package:     pkg.Name,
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
		Declared:    pkg.Declared,
	}
}
