package resolve

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/internal/plan"
)

// A generatedType is a bag or a handle, of this run or an earlier one.
type generatedType struct {
	parameters  int
	isHandle    bool
	mentionable bool // by a spec
}

const producerSuffix, consumerSuffix = "Producer", "Consumer"

func addTypesOfSpec(generated map[string]generatedType, s spec.Spec) {
	parameters := 0
	if list, err := parameterGrammar.read(token.NewFileSet(), spec.TypeParameters, s.TypeParameters); err == nil {
		parameters = list.list().NumFields()
	}
	// In job.yaml, "*Job" means a type that is missing, not the bag that is named after the file.
	generated[s.Name] = generatedType{parameters: parameters, mentionable: s.Has(spec.Name)}
	for name, handles := range map[string]int{s.Name + producerSuffix: s.Producers, s.Name + consumerSuffix: s.Consumers} {
		if _, taken := generated[name]; !taken && s.Kind != plan.KindPool && handles != plan.Any {
			generated[name] = generatedType{parameters: parameters, isHandle: true, mentionable: true}
		}
	}
}

func addTypesOfFile(generated map[string]generatedType, bag string, file *ast.File) {
	for typeSpec := range topLevelTypes(file) {
		if name := typeSpec.Name.Name; name == bag || name == bag+producerSuffix || name == bag+consumerSuffix {
			generated[name] = generatedType{parameters: typeSpec.TypeParams.NumFields(), isHandle: name != bag, mentionable: true}
		}
	}
}

// standIns declares the bags, their handles, and the other names that the package's types use and
// nothing declares. It also lists those whose size is unknown: all but the handles.
func (s *scope) standIns() (file *ast.File, sizeless []string) {
	wanted := usedInTypes(s.loader.Home.Syntax())
	maps.Copy(wanted, s.generated)

	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(wanted)) {
		if name == "" || name == "_" || s.declared[name] || s.loader.HasDotImported(name) || types.Universe.Lookup(name) != nil {
			continue
		}
		text.WriteString("type " + name)
		if n := wanted[name].parameters; n > 0 {
			text.WriteString("[" + strings.Repeat("_ interface{},", n) + "]")
		}
		if wanted[name].isHandle {
			// Every generated handle is laid out so, and an element may hold one before it exists.
			text.WriteString(" struct{ state *byte; generation uint64 };")
		} else {
			text.WriteString(" struct{};")
			sizeless = append(sizeless, name)
		}
	}
	// The type checker needs declarations with real positions. Every name is an identifier, so this parses.
	file, _ = parser.ParseFile(s.folder.fset, "", "package p;"+text.String(), parser.SkipObjectResolution)
	file.Name.Name = s.loader.Home.Name
	return file, sizeless
}

// usedInTypes lists the names in type declarations. Any may be a bag that another spec has yet to generate.
func usedInTypes(files []*ast.File) map[string]generatedType {
	used := map[string]generatedType{}
	for _, file := range files {
		for node := range ast.Preorder(file) {
			typeSpec, ok := node.(*ast.TypeSpec)
			if !ok {
				continue
			}
			counts := map[ast.Expr]int{}
			for part := range ast.Preorder(typeSpec.Type) {
				if expr, ok := part.(ast.Expr); ok {
					generic, arguments := load.SplitInstance(expr)
					counts[generic] = max(counts[generic], len(arguments))
				}
			}
			names, _ := references(typeSpec.Type)
			for _, ident := range names {
				used[ident.Name] = generatedType{parameters: max(used[ident.Name].parameters, counts[ident])}
			}
		}
	}
	return used
}
