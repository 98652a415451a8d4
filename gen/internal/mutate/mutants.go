package main

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"slices"
	"strings"
)

// A file is parsed Go source.
type file struct {
	source []byte
	syntax *ast.File
	lines  *token.File
}

func parse(name string, source []byte) (*file, error) {
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, name, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	return &file{source, syntax, fset.File(syntax.Pos())}, nil
}

// A span is a run of a file's bytes.
type span struct{ from, to int }

func (f *file) lineAt(offset int) int { return f.lines.Line(f.lines.Pos(offset)) }

func (f *file) between(from, to token.Pos) span {
	return span{f.lines.Offset(from), f.lines.Offset(to)}
}
func (f *file) spanOf(n ast.Node) span   { return f.between(n.Pos(), n.End()) }
func (f *file) text(s span) string       { return string(f.source[s.from:s.to]) }
func (f *file) textOf(n ast.Node) string { return f.text(f.spanOf(n)) }

// A mutant is a file with one edit.
type mutant struct {
	file        *file
	function    *ast.FuncDecl
	edited      span
	replacement string
	edit        string // in words

	// key is the same for this edit in the shrunk code, whose lines and numbers differ.
	key string
	// region starts with the basic block of the edit. If nothing in it runs, the edit changes nothing.
	region span
}

func (m mutant) apply(within span) string {
	return m.file.text(span{within.from, m.edited.from}) + m.replacement + m.file.text(span{m.edited.to, within.to})
}

func (m mutant) source() []byte { return []byte(m.apply(span{0, len(m.file.source)})) }

// id changes with the function's text, so that old results are not taken for those of new code.
func (m mutant) id() string {
	return fmt.Sprintf("%x", sha256.Sum256([]byte(m.file.lines.Name()+m.file.textOf(m.function)+m.key)))[:16]
}

func (m mutant) functionName() string {
	if m.function.Recv == nil {
		return m.function.Name.Name
	}
	return strings.TrimPrefix(m.file.textOf(m.function.Recv.List[0].Type), "*") + "." + m.function.Name.Name
}

func (m mutant) String() string {
	return fmt.Sprintf("%s:%d: %s: %s", m.file.lines.Name(), m.file.lineAt(m.edited.from), m.functionName(), m.edit)
}

var number = regexp.MustCompile(`\b\d+\b`)

// mutants lists every edit of every function, whether or not it compiles.
func (f *file) mutants() []mutant {
	var all []mutant
	for _, declaration := range f.syntax.Decls {
		if function, ok := declaration.(*ast.FuncDecl); ok {
			e := editor{file: f, function: function}
			ast.Inspect(function, e.visit)
			all = append(all, e.mutants...)
		}
	}
	// Edits that read alike are told apart by their order, which means something only among as many.
	total, seen := map[string]int{}, map[string]int{}
	for i, m := range all {
		all[i].key = m.functionName() + " " + number.ReplaceAllString(m.edit, "N")
		total[all[i].key]++
	}
	for i, m := range all {
		seen[m.key]++
		all[i].key = fmt.Sprintf("%s, %d of %d", m.key, seen[m.key], total[m.key])
	}
	return all
}

// An editor collects the mutants of one function.
type editor struct {
	*file
	function *ast.FuncDecl
	region   span
	mutants  []mutant
}

func (e *editor) add(edited span, replacement, edit string) {
	e.mutants = append(e.mutants, mutant{
		file: e.file, function: e.function, region: e.region,
		edited: edited, replacement: replacement, edit: edit,
	})
}

func (e *editor) visit(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.BlockStmt:
		e.statements(n.List)
	case *ast.CaseClause:
		e.statements(n.Body)
	case *ast.CommClause:
		e.statements(n.Body)
	}
	return true
}

func (e *editor) statements(list []ast.Stmt) {
	startsBlock := true
	for i, statement := range list {
		if startsBlock {
			e.region = e.between(statement.Pos(), list[len(list)-1].End())
		}
		startsBlock = !isSimple(statement)
		e.drop(statement)
		e.negate(statement)
		e.swapOperands(statement)
		if i+1 < len(list) {
			e.swap(statement, list[i+1])
		}
	}
}

func (e *editor) quote(n ast.Node) string {
	line, _, _ := strings.Cut(e.textOf(n), "\n")
	return "`" + strings.TrimSuffix(line, " {") + "`"
}

func (e *editor) drop(statement ast.Stmt) {
	if isSimple(statement) {
		e.add(e.spanOf(statement), "", "drop "+e.quote(statement))
	}
}

func (e *editor) negate(statement ast.Stmt) {
	for _, condition := range conditionsOf(statement) {
		e.add(e.spanOf(condition), "!("+e.textOf(condition)+")", "negate "+e.quote(condition))
	}
}

// swap leaves alone two plain accesses, whose order no race-free program can see.
func (e *editor) swap(first, second ast.Stmt) {
	if isAccess(first) && isAccess(second) && (synchronizes(first) || synchronizes(second)) {
		gap := e.text(e.between(first.End(), second.Pos()))
		swapped := e.textOf(second) + gap + e.textOf(first)
		e.add(e.between(first.Pos(), second.End()), swapped, "swap "+e.quote(first)+" and "+e.quote(second))
	}
}

// swapOperands reverses the two reads of "a, b := x.Load(), y.Load()".
func (e *editor) swapOperands(statement ast.Stmt) {
	if s, ok := statement.(*ast.AssignStmt); ok && len(s.Rhs) == 2 && synchronizes(s.Rhs[0]) && synchronizes(s.Rhs[1]) {
		backwards := func(pair []ast.Expr) string { return e.textOf(pair[1]) + ", " + e.textOf(pair[0]) }
		reversed := fmt.Sprintf("%s %s %s", backwards(s.Lhs), s.Tok, backwards(s.Rhs))
		e.add(e.spanOf(s), reversed, "swap "+e.quote(s.Rhs[0])+" and "+e.quote(s.Rhs[1]))
	}
}

func isSimple(statement ast.Stmt) bool {
	switch statement.(type) {
	case *ast.AssignStmt, *ast.IncDecStmt, *ast.ExprStmt, *ast.SendStmt, *ast.DeferStmt, *ast.BranchStmt, *ast.ReturnStmt:
		return true
	}
	return false
}

func conditionsOf(statement ast.Stmt) (conditions []ast.Expr) {
	switch s := statement.(type) {
	case *ast.LabeledStmt:
		return conditionsOf(s.Stmt)
	case *ast.IfStmt:
		return append(conditionsOf(s.Else), s.Cond)
	case *ast.ForStmt:
		if s.Cond != nil {
			return []ast.Expr{s.Cond}
		}
	case *ast.SwitchStmt:
		for _, clause := range s.Body.List {
			if s.Tag == nil {
				conditions = append(conditions, clause.(*ast.CaseClause).List...)
			}
		}
	}
	return conditions
}

// isAccess reports whether a statement touches a field, and can change places with its neighbour.
func isAccess(statement ast.Stmt) bool {
	switch statement.(type) {
	case *ast.ReturnStmt, *ast.DeferStmt, *ast.DeclStmt, *ast.CaseClause, *ast.CommClause:
		return false
	}
	return slices.ContainsFunc(slices.Collect(ast.Preorder(statement)), func(n ast.Node) bool {
		_, selects := n.(*ast.SelectorExpr)
		return selects
	})
}

// synchronizes reports whether code calls a method or an atomic function, or uses a channel.
func synchronizes(code ast.Node) bool {
	for n := range ast.Preorder(code) {
		switch n := n.(type) {
		case *ast.SelectStmt:
			return true
		case *ast.CallExpr:
			if _, qualified := n.Fun.(*ast.SelectorExpr); qualified {
				return true
			}
		}
	}
	return false
}
