package acceptance

import (
	"slices"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/sandbox"
)

const (
	thisModule = "github.com/baggen-go/baggen/"

	emitters = "templates/internal/"
	pipeline = "gen/internal/"
	checker  = "gen/internal/verify/"
)

// mayImport says what each package may import of ours, besides internal/plan. docs/architecture.md draws it.
func mayImport() map[string][]string {
	in := func(folder string, names ...string) (paths []string) {
		for _, name := range names {
			paths = append(paths, folder+name)
		}
		return paths
	}
	vocabulary := in(emitters, "code", "objects", "core")
	algorithm := slices.Concat(vocabulary, in(emitters, "pacing"))
	withTemplates := func(paths ...string) []string { return append(paths, "templates") }

	walls := map[string][]string{
		"cmd/baggen":           {"gen", "internal/survey"},
		"internal/header":      nil,
		"internal/survey":      {"internal/header"},
		"internal/plan":        nil,
		"internal/exhaustive":  nil,
		"internal/edit":        nil,
		"internal/sandbox":     {"gen"},
		"internal/acceptance":  nil,
		"internal/conformance": {"internal/conformance/atomic", "internal/exhaustive"},

		"internal/conformance/atomic": nil,

		"gen":                withTemplates(append(in(pipeline, "problem", "spec", "load", "output", "resolve", "emit", "verify"), "internal/survey")...),
		pipeline + "problem": nil,
		pipeline + "spec":    append(in(pipeline, "problem"), "internal/header"),
		pipeline + "load":    in(pipeline, "spec"),
		pipeline + "output":  append(in(pipeline, "problem", "spec", "load"), "internal/header"),
		pipeline + "resolve": withTemplates(append(in(pipeline, "problem", "spec", "load", "output"), "internal/header")...),
		pipeline + "emit":    withTemplates(),

		"templates":          slices.Concat(vocabulary, in(emitters, "paper", "blocks", "rings", "shards", "pools", "shell", "suite", "passes", "prose")),
		emitters + "code":    nil,
		emitters + "passes":  nil,
		emitters + "prose":   nil,
		emitters + "objects": vocabulary[:1],
		emitters + "core":    vocabulary[:2],
		emitters + "pacing":  vocabulary,
		emitters + "parking": algorithm,
		emitters + "paper":   vocabulary,
		emitters + "blocks":  algorithm,
		emitters + "rings":   algorithm,
		emitters + "shards":  algorithm,
		emitters + "pools":   algorithm,
		emitters + "shell":   slices.Concat(vocabulary, in(emitters, "parking", "prose")),
		emitters + "suite":   slices.Concat(vocabulary, in(emitters, "shell")),
	}
	// Each layer of the model checker imports only those before it.
	layers := in(checker, "vm", "model", "explore", "check", "catalog", "report")
	for i, layer := range layers {
		walls[layer] = slices.Clone(layers[:i])
	}
	walls[checker+"vm"] = withTemplates()
	walls[checker+"catalog"] = withTemplates(append(walls[checker+"catalog"], pipeline+"emit")...)
	walls[pipeline+"verify"] = withTemplates(slices.Clone(layers)...)
	walls[pipeline+"mutate"] = withTemplates(slices.Concat(layers, in(pipeline, "verify"))...)
	return walls
}

// What a package cannot import, the compiler keeps it from using.
func TestEachPackageImportsOnlyWhatItMay(t *testing.T) {
	t.Parallel()
	walls := mayImport()
	listed := sandbox.Project(t).MustGo("list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	for line := range strings.Lines(listed) {
		paths := strings.Fields(line)
		pkg := strings.TrimPrefix(paths[0], thisModule)
		allowed, known := walls[pkg]
		delete(walls, pkg)
		switch isOutput := pkg == "generated" || strings.HasPrefix(pkg, "examples/"); {
		case isOutput:
		case !known:
			t.Errorf("%s has no walls; add them here, and to docs/architecture.md", pkg)
		default:
			allowed = append(slices.Clip(allowed), "internal/plan")
		}
		for _, path := range paths[1:] {
			if imported, ours := strings.CutPrefix(path, thisModule); ours && !slices.Contains(allowed, imported) {
				t.Errorf("%s imports %s", pkg, imported)
			}
		}
	}
	for pkg := range walls {
		t.Errorf("%s is gone; remove its walls", pkg)
	}
}
