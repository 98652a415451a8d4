// Command emit writes loops_gen.go: a function for each workload and contender, and the table of them.
package main

import (
	"bytes"
	"cmp"
	"embed"
	"go/format"
	"log"
	"os"
	"regexp"
	"strings"
	"text/template"
)

//go:embed *.tmpl
var sources embed.FS

// A loop is one function. Peers share theirs between capacities.
type loop struct {
	contender
	shape
	Workload, Element string
	Warm              bool // the queue is so large that the first touch of its memory would be most of the time
}

func newLoop(s setting, workload string, c contender) loop {
	c.Name = ""
	return loop{c, shapes[workload], workload, s.Element, s.Capacity > 1<<16 && !weighs(workload)}
}

func weighs(workload string) bool { return strings.HasSuffix(strings.ToLower(workload), "bytes") }

// Weighs reports whether the loop counts bytes, and not time.
func (l loop) Weighs() bool { return weighs(l.Workload) }

var notInNames = regexp.MustCompile(`\W+`)

func (l loop) Func() string {
	element := strings.NewReplacer("*", "ptr", "bags.", "").Replace(l.Element)
	name := strings.Join([]string{l.Template, l.Workload, l.Family + l.Type, element}, " ")
	if l.Warm {
		name = "warm " + name
	}
	return notInNames.ReplaceAllString(strings.TrimSpace(name), "_")
}

func distinctLoops() (loops []loop) {
	seen := map[loop]bool{}
	for _, s := range settings {
		for _, workload := range s.Workloads {
			for _, c := range s.Runs(workload) {
				if l := newLoop(s, workload, c); !seen[l] {
					seen[l], loops = true, append(loops, l)
				}
			}
		}
	}
	return loops
}

func render() ([]byte, error) {
	set := template.New("file.tmpl")
	include := func(name string, l loop) (string, error) {
		var text strings.Builder
		err := set.ExecuteTemplate(&text, name, l)
		return strings.TrimSpace(text.String()), err
	}
	set.Funcs(template.FuncMap{
		"loops":    distinctLoops,
		"loop":     newLoop,
		"workload": func(l loop) (string, error) { return include(cmp.Or(l.Template, l.Workload), l) },
		"do":       func(step string, l loop) (string, error) { return include(l.Family+" "+step, l) },
		"element":  func(step string, l loop) (string, error) { return include(l.Element+" "+step, l) },
	})
	if _, err := set.ParseFS(sources, "*.tmpl"); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	if err := set.Execute(&out, settings); err != nil {
		return nil, err
	}
	return format.Source(out.Bytes())
}

func main() {
	source, err := render()
	if err == nil {
		err = os.WriteFile("loops_gen.go", source, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}
