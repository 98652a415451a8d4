package acceptance

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/sandbox"
)

// pagesOfTheManual has the text of each, by its path in the project.
func pagesOfTheManual(t *testing.T) map[string]string {
	project := sandbox.Project(t)
	pages := map[string]string{"README.md": project.Read("README.md"), "CONTRIBUTING.md": project.Read("CONTRIBUTING.md")}
	for _, path := range project.Glob("docs/*.md") {
		name := "docs/" + filepath.Base(path)
		pages[name] = project.Read(name)
	}
	return pages
}

func snippetsIn(page, language string) (snippets []string) {
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(page, -1) {
		snippets = append(snippets, match[1])
	}
	return snippets
}

// aroundSnippets declares what the manual's snippets take for granted.
const aroundSnippets = `//go:build go1.23

package sandbox

import (
	"context"
	"time"
)

var (
	jobs        AnyBag
	c           JobBagConsumer
	ctx         context.Context
	packet      []byte
	batch       [][]byte
	flushes     chan struct{}
	mtu         int
	_           time.Duration
)

func export([][]byte) {}
func handle([]byte)   {}
`

func TestTheManualsGoCompiles(t *testing.T) {
	t.Parallel()
	module := sandbox.New(t)
	module.Generate(
		"{name: JobBag, element: '[]byte', capacity: 8, producers: any, consumers: 1, methods: all, tests: false}",
		"{name: AnyBag, element: '[]byte', capacity: 8, producers: any, consumers: any, tests: false}",
	)
	code, count := aroundSnippets, 0
	for name, page := range pagesOfTheManual(t) {
		for _, snippet := range snippetsIn(page, "go") {
			if count++; strings.HasPrefix(snippet, "package main") { // TestInstall runs it
				continue
			}
			code += fmt.Sprintf("\n// From %s.\nfunc _() (err error) {\n%sreturn\n}\n", name, snippet)
		}
	}
	module.Write("snippets.go", code)
	if out, err := module.Go("build"); err != nil || count < 5 {
		t.Errorf("of %d snippets:\n%s\n%s", count, out, code)
	}
}

func TestTheManualsSpecsCompile(t *testing.T) {
	t.Parallel()
	for _, page := range pagesOfTheManual(t) {
		for _, spec := range snippetsIn(page, "yaml") {
			for key, value := range map[string]string{"name": "Bag", "element": "int", "capacity": "8", "consumers": "2", "tests": "false"} {
				if !strings.Contains(spec, key+":") {
					spec += key + ": " + value + "\n"
				}
			}
			module := sandbox.New(t)
			module.Write("types.go", "package sandbox\n\ntype Job struct{}\n\ntype Item[V any] struct{ Value V }\n")
			module.Generate(spec)
			module.MustGo("build")
		}
	}
}

var (
	link          = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`)
	codeSpan      = regexp.MustCompile("`[^`\n]+`")
	heading       = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInAnAnchor = regexp.MustCompile(`[^\w -]`)
)

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	t.Parallel()
	project, pages := sandbox.Project(t), pagesOfTheManual(t)
	anchors := map[string]bool{}
	for name, page := range pages {
		for _, match := range heading.FindAllStringSubmatch(page, -1) {
			anchors[name+"#"+strings.ReplaceAll(notInAnAnchor.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-")] = true
		}
	}
	for name, page := range pages {
		for _, match := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(page, ""), -1) {
			target := name
			if match[1] != "" {
				target = filepath.ToSlash(filepath.Join(filepath.Dir(name), match[1]))
			}
			if _, err := os.Stat(filepath.Join(project.Dir, target)); err != nil || match[2] != "" && !anchors[target+"#"+match[2]] {
				t.Errorf("%s has the dead link %s", name, match[0])
			}
		}
	}
}
