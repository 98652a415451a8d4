package vm

import (
	"fmt"
	"go/token"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/ssa/ssautil"
)

// A Branch is a basic block of the checked code.
type Branch struct {
	Function string
	Position token.Position
	Ran      bool
}

// Branches returns the branches of the named file, but for those that panic. Their keys are the
// same in files that differ only in their constants.
func (m *Machine) Branches(file string) map[string]Branch {
	ran := map[*ssa.BasicBlock]bool{}
	for _, site := range m.sites {
		ran[site.source.Block()] = ran[site.source.Block()] || site.ran
	}
	branches := map[string]Branch{}
	for f := range ssautil.AllFunctions(m.pkg.Prog) {
		if f.Synthetic != "" || m.fset.Position(f.Pos()).Filename != file {
			continue
		}
		for _, block := range f.Blocks {
			if _, panics := block.Instrs[len(block.Instrs)-1].(*ssa.Panic); panics {
				continue
			}
			for _, in := range block.Instrs {
				if _, isPhi := in.(*ssa.Phi); !isPhi && in.Pos().IsValid() {
					branches[fmt.Sprint(f, block.Index)] = Branch{f.Name(), m.fset.Position(in.Pos()), ran[block]}
					break
				}
			}
		}
	}
	return branches
}
