package vm

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/ssa/ssautil"
)

// A Branch is a basic block of the checked code.
type Branch struct {
	// Key is the function, the line's code without its numbers, and which such branch of the function
	// this is. So it is the same in files that differ in their sizes, or in other lines.
	Key      string
	Function string
	Line     int
	Text     string // of the line

	block *ssa.BasicBlock
}

// Branches lists the branches of a file in order, but for those that panic. The others complete its package.
func Branches(file File, others ...File) ([]Branch, error) {
	p, err := load(append([]File{file}, others...))
	if err != nil {
		return nil, err
	}
	return p.branches(file), nil
}

// Ran returns the keys of the branches of a file that the machine has entered.
func (m *Machine) Ran(file File) map[string]bool {
	entered, keys := map[sourceBlock]bool{}, map[string]bool{}
	for _, site := range m.sites {
		if site.ran {
			entered[sourceOf(site.source.Block())] = true
		}
	}
	for _, branch := range m.branches(file) {
		if entered[sourceOf(branch.block)] {
			keys[branch.Key] = true
		}
	}
	return keys
}

// A sourceBlock is the same for a block of a generic function as for those of its instances.
type sourceBlock struct {
	function ast.Node
	index    int
}

func sourceOf(block *ssa.BasicBlock) sourceBlock {
	return sourceBlock{block.Parent().Syntax(), block.Index}
}

// functionsOf lists a file's functions as they are written, without their instances.
func (p *program) functionsOf(file File) (functions []*ssa.Function) {
	all := ssautil.AllFunctions(p.pkg.Prog)
	var add func(*ssa.Function)
	add = func(f *ssa.Function) {
		if all[f] {
			return
		}
		all[f] = true
		for _, block := range f.Blocks {
			for _, in := range block.Instrs {
				for _, operand := range in.Operands(nil) {
					if callee, ok := (*operand).(*ssa.Function); ok {
						add(callee)
					}
				}
			}
		}
	}
	// AllFunctions leaves out the methods of generic and unexported types, and what only they call.
	for _, member := range p.pkg.Members {
		named, _ := member.Type().(*types.Named)
		if _, isType := member.(*ssa.Type); isType && named != nil {
			for method := range named.Methods() {
				add(p.pkg.Prog.FuncValue(method))
			}
		}
	}
	for f := range all {
		isWritten := f.Synthetic == "" && len(f.TypeArgs()) == 0
		if isWritten && p.fset.PositionFor(f.Pos(), false).Filename == file.Name {
			functions = append(functions, f)
		}
	}
	return functions
}

var number = regexp.MustCompile(`\b\d+\b`)

func (p *program) branches(file File) (branches []Branch) {
	for _, f := range p.functionsOf(file) {
		name := punctuation.ReplaceAllString(f.RelString(p.pkg.Pkg), "")
		for _, block := range f.Blocks {
			_, panics := block.Instrs[len(block.Instrs)-1].(*ssa.Panic)
			if !panics && startOf(block).IsValid() {
				branches = append(branches, Branch{Function: name, block: block})
			}
		}
	}
	slices.SortFunc(branches, func(a, b Branch) int {
		return cmp.Or(cmp.Compare(startOf(a.block), startOf(b.block)), cmp.Compare(a.block.Index, b.block.Index))
	})
	lines, seen := strings.Split(string(file.Text), "\n"), map[string]int{}
	for i := range branches {
		b := &branches[i]
		b.Line = p.fset.PositionFor(startOf(b.block), false).Line
		code, _, _ := strings.Cut(lines[b.Line-1], " //")
		b.Text = strings.Join(strings.Fields(code), " ")
		b.Key = b.Function + ": " + number.ReplaceAllString(b.Text, "N")
		if seen[b.Key]++; seen[b.Key] > 1 {
			b.Key += fmt.Sprintf(" #%d", seen[b.Key])
		}
	}
	return branches
}

// punctuation is what "(*Bag[T]).Len" has beyond "Bag.Len".
var punctuation = regexp.MustCompile(`[()*]|\[.*\]`)

// startOf is where a block's code begins. One that only sets a local has no position of its own, and takes
// that of the test that leads to it.
func startOf(block *ssa.BasicBlock) token.Pos {
	for _, in := range block.Instrs {
		if _, isPhi := in.(*ssa.Phi); !isPhi && in.Pos().IsValid() {
			return in.Pos()
		}
	}
	if len(block.Preds) == 1 {
		before := block.Preds[0].Instrs
		if test, ok := before[len(before)-1].(*ssa.If); ok {
			return test.Cond.Pos()
		}
	}
	return token.NoPos
}
