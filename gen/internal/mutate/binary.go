package main

import (
	_ "embed"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/packages"
)

//go:embed testdata/harness_test.go
var harness string

// loadImports reads the packages that a file imports, for compiles.
func loadImports(f *file) (imports, error) {
	var paths []string
	for _, imported := range f.syntax.Imports {
		paths = append(paths, strings.Trim(imported.Path.Value, `"`))
	}
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, paths...)
	byPath := imports{}
	for _, pkg := range loaded {
		byPath[pkg.PkgPath] = pkg.Types
	}
	if err == nil && !byPath.compiles(f.source) {
		err = fmt.Errorf("%s does not compile with no edit", f.lines.Name())
	}
	return byPath, err
}

type imports map[string]*types.Package

func (i imports) Import(path string) (*types.Package, error) {
	if i[path] == nil {
		return nil, fmt.Errorf("the code as generated does not import %s", path)
	}
	return i[path], nil
}

func (i imports) compiles(source []byte) bool {
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, "", source, parser.SkipObjectResolution)
	if err == nil {
		_, err = (&types.Config{Importer: i}).Check("mutated", fset, []*ast.File{syntax}, nil)
	}
	return err == nil
}

// withEveryMutant gives each mutant a copy of its function. The original hands its calls to the copy
// whose number, from 1, is in the harness's variable activeMutant.
func withEveryMutant(f *file, mutants []mutant) string {
	var copies strings.Builder
	cases := map[*ast.FuncDecl]string{}
	for i, m := range mutants {
		name, whole := fmt.Sprintf("mutant%d", i+1), f.spanOf(m.function)
		beforeName := f.text(f.between(m.function.Pos(), m.function.Name.Pos()))
		afterName := m.apply(span{f.spanOf(m.function.Name).to, whole.to})
		fmt.Fprintf(&copies, "\n%s%s%s\n", beforeName, name, afterName)
		cases[m.function] += fmt.Sprintf("case %d: %s\n", i+1, forwarding(m.function, name))
	}
	var source strings.Builder
	done := 0
	for _, declaration := range f.syntax.Decls {
		if function, ok := declaration.(*ast.FuncDecl); ok && cases[function] != "" {
			body := f.spanOf(function.Body).from + 1
			fmt.Fprintf(&source, "%s\nswitch activeMutant {\n%s}\n", f.source[done:body], cases[function])
			done = body
		}
	}
	return source.String() + string(f.source[done:]) + copies.String()
}

// forwarding passes a function's call on to its copy.
func forwarding(function *ast.FuncDecl, name string) string {
	var arguments []string
	for _, parameter := range function.Type.Params.List {
		for _, argument := range parameter.Names {
			arguments = append(arguments, argument.Name)
		}
	}
	call := name + "(" + strings.Join(arguments, ", ") + ")"
	if function.Recv != nil {
		call = function.Recv.List[0].Names[0].Name + "." + call
	}
	if function.Type.Results == nil {
		return call + "; return"
	}
	return "return " + call
}

// build compiles the generated tests once for all the mutants, and returns the program's path.
func build(dir string, b bag, mutants []mutant) (string, error) {
	for name, content := range map[string]string{
		"go.mod":          "module mutated\n\ngo 1.21\n",
		"bag.go":          withEveryMutant(b.code, mutants),
		"bag_test.go":     string(b.tests),
		"harness_test.go": harness,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			return "", err
		}
	}
	program := filepath.Join(dir, "tests")
	// Inlining into every copy would take most of the time.
	cmd := exec.Command("go", "test", "-c", "-vet=off", "-gcflags=-l", "-ldflags=-s -w", "-o", program)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOWORK=off", "GOFLAGS=-trimpath -buildvcs=false")
	if out, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building the mutants of %s: %w\n%s", b.fileName, err, out)
	}
	return program, nil
}
