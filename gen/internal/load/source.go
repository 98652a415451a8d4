package load

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
)

// A Source is a package as one target builds it.
type Source struct {
	Path, Name string
	Files      []File // with the first of two that declare one name winning
	LeftOut    []File // by a constraint, or as tests

	dir          string // empty for the output package, which comes parsed
	isStandard   bool
	declarations map[string][]declaration // nil until something needs the package; a type's methods go under its name
}

// A declaration is a *ast.TypeSpec, a *ast.ValueSpec or a *ast.FuncDecl.
type declaration struct {
	ast.Node
	file *ast.File
}

// readSource parses no further than the imports.
func readSource(path string, in folder, target Target) (*Source, error) {
	files, err := ReadFiles(in.dir, false)
	if err != nil {
		return nil, err
	}
	s := &Source{Path: path, dir: in.dir, isStandard: in.isStandard}
	var withCgo []File
	for _, file := range files {
		file = file.Parse(token.NewFileSet(), in.dir, parser.ImportsOnly)
		switch need := target.NeedOf(file.Base, file.Content); {
		case need == AnotherTarget || file.Name.Name == "documentation":
			s.LeftOut = append(s.LeftOut, file)
		case need == Cgo || slices.ContainsFunc(file.Imports, func(i *ast.ImportSpec) bool { return PathOf(i) == "C" }):
			withCgo = append(withCgo, file)
		default:
			s.Files = append(s.Files, file)
		}
	}
	s.Files = append(s.Files, withCgo...)
	for _, file := range s.Files {
		s.Name = cmp.Or(s.Name, file.Name.Name)
	}
	switch {
	case len(s.Files) == 0:
		return nil, fmt.Errorf("none of its files is built for %s/%s; give the spec the build key that it needs", target.OS, target.Arch)
	case s.Name == "":
		return nil, fmt.Errorf("first fix %w", s.Files[0].SyntaxErr)
	}
	return s, nil
}

// Imports lists those of all its files.
func (s *Source) Imports() (imports []*ast.ImportSpec) {
	for _, file := range s.Files {
		imports = append(imports, file.Imports...)
	}
	return imports
}

// Syntax lists its files' trees.
func (s *Source) Syntax() (files []*ast.File) {
	for _, file := range s.Files {
		files = append(files, file.File)
	}
	return files
}

func (s *Source) isNeeded() bool { return s != nil && s.declarations != nil }

// vendored knows that the standard library has its own copy of all that it imports from elsewhere.
func (s *Source) vendored(path string) string {
	if s.isStandard && hasDomain(path) {
		return "vendor/" + path
	}
	return path
}

// index parses the rest of each file, and finds its declarations.
func (s *Source) index(fset *token.FileSet) {
	if s.isNeeded() {
		return
	}
	s.declarations = map[string][]declaration{}
	for i, file := range s.Files {
		if s.dir != "" {
			file = file.Parse(fset, s.dir, 0)
			s.Files[i] = file
		}
		add := func(name string, node ast.Node) {
			s.declarations[name] = append(s.declarations[name], declaration{node, file.File})
		}
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				if decl.Recv.NumFields() == 1 {
					add(BaseName(decl.Recv.List[0].Type), decl)
				} else {
					add(decl.Name.Name, decl)
				}
			case *ast.GenDecl:
				indexGroup(decl, add)
			}
		}
	}
}

func indexGroup(group *ast.GenDecl, add func(string, ast.Node)) {
	var valued *ast.ValueSpec // a constant with no value repeats the last that has one
	for _, member := range group.Specs {
		switch member := member.(type) {
		case *ast.TypeSpec:
			add(member.Name.Name, member)
		case *ast.ValueSpec:
			if valued == nil || group.Tok != token.CONST || len(member.Values) > 0 {
				valued = member
			}
			for _, name := range member.Names {
				add(name.Name, valued)
			}
		}
	}
}

// NamesFrom lists what an import declares in its file. For a dot import that cannot be read, it lists nothing.
func (f *Finder) NamesFrom(imported *ast.ImportSpec, target Target) (names []string) {
	path := PathOf(imported)
	if qualifier := qualifierOf(imported, LikelyName(path)); qualifier != "." {
		return []string{qualifier}
	}
	source, err := f.read(path, target)
	if err != nil {
		return nil
	}
	for _, file := range source.Files {
		for _, ident := range TopLevelNames(file.Parse(token.NewFileSet(), source.dir, 0).File) {
			if ident.IsExported() {
				names = append(names, ident.Name)
			}
		}
	}
	return names
}

// read finds a package that the output imports.
func (f *Finder) read(path string, target Target) (*Source, error) {
	if f.Find(path); f.folders[path].err != nil {
		return nil, f.folders[path].err
	}
	return readSource(path, f.folders[path], f.forImports(target))
}
