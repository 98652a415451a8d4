package passes

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
	"strings"
)

// RenameCalls points each call of a builtin at a stand-in.
func RenameCalls(source []byte, builtin, standIn string) ([]byte, error) {
	return revise(source, func(d *draft) {
		for node := range ast.Preorder(d.File) {
			if call, ok := node.(*ast.CallExpr); ok {
				if callee, ok := call.Fun.(*ast.Ident); ok && callee.Name == builtin {
					d.replace(callee, standIn)
				}
			}
		}
	})
}

// Clashes picks a new name for each unexported member that a method of the user's has too. Both lists
// hold Type.member.
func Clashes(declared []string, methods map[string]bool) map[string]string {
	renamed := map[string]string{}
	isFree := func(member string) bool {
		for method := range methods {
			if strings.HasSuffix(method, "."+member) {
				return false
			}
		}
		return true
	}
	for _, name := range declared {
		if _, member, _ := strings.Cut(name, "."); methods[name] && !token.IsExported(member) {
			renamed[member] = numbered(member, isFree)
		}
	}
	return renamed
}

func numbered(name string, isFree func(string) bool) string {
	for number := 2; ; number++ {
		if candidate := name + strconv.Itoa(number); isFree(candidate) {
			return candidate
		}
	}
}

// RenameMembers renames fields and methods in every generated type. An element that is spelled as a struct
// or an interface keeps its own, which lie deeper than a declaration's.
func RenameMembers(source []byte, renamed map[string]string) ([]byte, error) {
	return revise(source, func(d *draft) {
		for node := range ast.Preorder(d.File) {
			names := membersNamedBy(node)
			switch node := node.(type) {
			case *ast.StructType, *ast.InterfaceType:
				continue
			case *ast.TypeSpec:
				if !node.Assign.IsValid() {
					names = membersNamedBy(node.Type)
				}
			}
			for _, ident := range names {
				if name, ok := renamed[ident.Name]; ok {
					d.replace(ident, name)
				}
			}
		}
	})
}

// renameLocals keeps a function's locals from hiding the given names.
func (d *draft) renameLocals(function *ast.FuncDecl, reserved map[string]bool) {
	locals, types := map[string]bool{}, map[*ast.Ident]bool{}
	declare := func(names ...*ast.Ident) {
		for _, name := range names {
			locals[name.Name] = true
		}
	}
	spare := func(typ ast.Expr) {
		for _, ident := range references(typ) {
			types[ident] = true
		}
	}
	for node := range ast.Preorder(function) {
		switch node := node.(type) {
		case *ast.Field:
			declare(node.Names...)
			spare(node.Type)
		case *ast.CompositeLit:
			if node.Type != nil {
				spare(node.Type)
			}
		case *ast.ValueSpec:
			declare(node.Names...)
		case *ast.RangeStmt:
			declare(identifiers(node.Key, node.Value)...)
		case *ast.AssignStmt:
			if node.Tok == token.DEFINE {
				declare(identifiers(node.Lhs...)...)
			}
		}
	}
	for _, ident := range references(function) {
		if name := ident.Name; locals[name] && reserved[name] && name != "_" && !types[ident] {
			d.replace(ident, numbered(name, func(candidate string) bool { return !reserved[candidate] }))
		}
	}
}

func identifiers(exprs ...ast.Expr) (idents []*ast.Ident) {
	for expr := range slices.Values(exprs) {
		if ident, ok := expr.(*ast.Ident); ok {
			idents = append(idents, ident)
		}
	}
	return idents
}
