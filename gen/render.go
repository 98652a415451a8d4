package gen

import (
	"cmp"
	"errors"
	"fmt"
	"go/build/constraint"
	"go/types"
	"go/version"
	"path/filepath"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/emit"
	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/output"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/resolve"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/internal/plan"
	"github.com/baggen-go/baggen/templates"
)

const maxBagBytes = 1 << 30

// render also lists the other specs whose files hold a name that a bag needs.
func render(pkg resolve.Package, dir string, problems *problem.List) (files []output.File, holders []string) {
	for _, bag := range pkg.Bags {
		problems.Add(bag.Spec.Pos(bag.Spec.CapacityKey()), checkSize(pkg, bag))
		problems.Add(bag.Spec.Pos(spec.Name), checkBuiltins(bag))
		checkGoLine(pkg.Module, bag, problems)
	}
	if problems.Err() != nil {
		return nil, nil
	}
	claimed := newClaims()
	for _, d := range renderApart(pkg) {
		if conflict, ok := errors.AsType[plan.Conflict](d.err); ok {
			problems.Add(d.Spec.Pos(spec.Key(conflict.Key)), errors.New(conflict.Reason))
			continue
		}
		pos := d.Spec.Pos(spec.Name)
		if err := cmp.Or(d.err, claimed.add(d)); err != nil {
			problems.Add(pos, err)
			for _, name := range d.names {
				holders = append(holders, d.Movable[name])
			}
			continue
		}
		files = append(files, output.File{Path: filepath.Join(dir, d.Stem.Source()), Content: d.source, Pos: pos})
		if !d.Spec.NoTests {
			files = append(files, output.File{Path: filepath.Join(dir, d.Stem.Test()), Content: d.test, Pos: pos})
		}
	}
	for _, name := range pkg.Leftovers {
		files = append(files, output.File{Path: filepath.Join(dir, name)})
	}
	return files, holders
}

// checkGoLine lets a constraint such as go1.21 through, since that sets the language of its own file.
func checkGoLine(module load.Module, bag resolve.Bag, problems *problem.List) {
	const firstWithGenerics = "go1.18"
	if !version.IsValid(module.Go) || version.Compare(version.Lang(module.Go), firstWithGenerics) >= 0 || bag.Spec.Build != nil && constraint.GoVersion(bag.Spec.Build) != "" {
		return
	}
	goMod := filepath.Join(module.Root, "go.mod")
	if wd, err := load.Locate("."); err == nil {
		if relative, err := filepath.Rel(wd.Dir, goMod); err == nil {
			goMod = relative
		}
	}
	problems.Add(problem.Pos{File: goMod, Line: module.GoLine, Column: 1},
		fmt.Errorf(`the generated code uses generics, which go %s lacks; run "go mod edit -go=1.21", or write "build: go1.21" in the spec`, strings.TrimPrefix(module.Go, "go")))
}

func checkSize(pkg resolve.Package, bag resolve.Bag) error {
	// This first keeps the templates' arithmetic far from overflow. Sizeof is negative when it overflows itself.
	items := max(bag.Spec.Capacity, bag.Spec.Block, 1)
	if bag.Spec.Capacity == plan.Runtime {
		items = 1
	}
	overflows := func(element types.Type) bool {
		size := load.Standard.Sizes().Sizeof(element)
		return size < 0 || size > maxBagBytes/int64(items)
	}
	switch {
	case overflows(bag.Element.Type) && items == 1:
		return fmt.Errorf("one %s would take over 1 GiB; hold pointers", bag.Element.Text)
	case overflows(bag.Element.Type):
		return fmt.Errorf("%d of %s would take over 1 GiB; lower the capacity, or hold pointers", items, bag.Element.Text)
	case bag.Generic != nil && !bag.Spec.NoTests && overflows(bag.Generic.TestElement):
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

func templateBag(pkg resolve.Package, bag resolve.Bag) templates.Bag {
	s := bag.Spec
	var generic *templates.Generic
	if bag.Generic != nil {
		generic = &bag.Generic.Generic
	}
	return emit.WithKeys(templates.Bag{
		Name:     s.Name,
		Package:  pkg.Name,
		Build:    s.Build,
		Origin:   bag.Origin,
		Module:   pkg.Module.Path,
		Header:   s.Header,
		NoTests:  s.NoTests,
		Element:  bag.Element,
		Declared: bag.Declared,
		Methods:  bag.Methods,
		Constant: bag.Constant,
		Generic:  generic,
	}, s.Spec)
}
