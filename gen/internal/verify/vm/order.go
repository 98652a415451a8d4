package vm

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Go does not say whether "return b.n, b.next()" reads b.n before the call or after it. SSA reads it
// before, and the compiler mostly after. So it is read at both times, and if it has changed, both
// values are tried.

// A scope is code whose reads may come before or after the calls inside it: a simple statement, a
// call's arguments, or an operand of && or ||.
type scope struct{ outer *scope }

func (s *scope) isWithin(other *scope) bool {
	return s != nil && (s == other || s.outer.isWithin(other))
}

// scopes holds the scope of each read and call, by the position that SSA gives it.
type scopes map[token.Pos]*scope

func (found scopes) add(node ast.Node, in *scope, info *types.Info) {
	forChild := func() *scope { return in }
	opens := func(s *scope) { forChild = func() *scope { return s } }
	switch node := node.(type) {
	case *ast.AssignStmt, *ast.ReturnStmt, *ast.SendStmt, *ast.ValueSpec:
		opens(new(scope))
	case ast.Stmt:
		forChild = func() *scope { return new(scope) }
	case *ast.CallExpr:
		if !info.Types[node.Fun].IsType() {
			found[node.Lparen] = in
			opens(&scope{in})
		}
	case *ast.UnaryExpr:
		if node.Op == token.ARROW {
			found[node.OpPos] = in
			opens(&scope{in})
		}
	case *ast.BinaryExpr:
		if node.Op == token.LAND || node.Op == token.LOR {
			forChild = func() *scope { return &scope{in} }
		}
	case *ast.IndexExpr:
		found[node.Lbrack] = in
	case *ast.Ident, *ast.StarExpr:
		found[node.Pos()] = in
	}
	ast.Inspect(node, func(child ast.Node) bool {
		if child != nil && child != node {
			found.add(child, forChild(), info)
		}
		return child == node
	})
}

// A reread is a load that may be put off until after a call, with what was computed from it.
type reread struct {
	load *ssa.UnOp
	redo []ssa.Instruction // the load comes first
}

// rereads finds the function's, by the instruction that follows the call.
func (found scopes) rereads(f *ssa.Function) map[ssa.Instruction][]reread {
	rereads := map[ssa.Instruction][]reread{}
	var earlier []ssa.Instruction
	for _, block := range f.DomPreorder() {
		for i, in := range block.Instrs {
			earlier = append(earlier, in)
			if !canChangeMemory(in) {
				continue
			}
			for j, other := range earlier {
				load, ok := other.(*ssa.UnOp)
				readsShared := ok && load.Op == token.MUL && !isLocal(load.X)
				if readsShared && load.Block().Dominates(block) && found[in.Pos()].isWithin(found[load.Pos()]) {
					next := block.Instrs[i+1]
					rereads[next] = append(rereads[next], reread{load, dependents(earlier[j:], block)})
				}
			}
		}
	}
	return rereads
}

func canChangeMemory(in ssa.Instruction) bool {
	switch in := in.(type) {
	case *ssa.UnOp:
		return in.Op == token.ARROW
	case *ssa.Call:
		builtin, ok := in.Call.Value.(*ssa.Builtin)
		return !ok || builtin.Name() == "append" || builtin.Name() == "copy"
	}
	return false
}

// dependents returns the first instruction, and those after it that use its value on the way to a block.
func dependents(code []ssa.Instruction, to *ssa.BasicBlock) []ssa.Instruction {
	found := []ssa.Instruction{code[0]}
	isFound := func(operand *ssa.Value) bool {
		source, ok := (*operand).(ssa.Instruction)
		return ok && slices.Contains(found, source)
	}
	for _, in := range code[1:] {
		switch in.(type) {
		case *ssa.If, *ssa.Phi, *ssa.Call:
		default:
			if !canChangeMemory(in) && in.Block().Dominates(to) && slices.ContainsFunc(in.Operands(nil), isFound) {
				found = append(found, in)
			}
		}
	}
	return found
}

func (c *compiler) reread(r reread) action {
	address, early := c.operand(r.load.X), c.operand(r.load)
	var redo []action
	for _, in := range r.redo {
		redo = append(redo, c.instruction(in))
	}
	return func(m *Machine) {
		if m.PlainSteps {
			return // the program is known to race, and the redo could not be interrupted
		}
		m.record(m.word(address), early.size, plainRead)
		if slices.Equal(m.words(early), m.at(m.word(address), early.size)) {
			return
		}
		const before = "a variable is read before the call beside it"
		const after = "a variable is read after the call beside it"
		if m.assume(m.here(), before, after) == 1 && m.canChoose() {
			for _, run := range redo {
				run(m)
			}
		}
	}
}
