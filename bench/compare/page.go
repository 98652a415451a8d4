//go:build generated

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A page is performance.md. It decides what is published: the tables that it has a place for, and their rows that it lists.
type page struct {
	dir, text string
	labels    map[string][]string // the first column of each table
}

var place = regexp.MustCompile(`(?s)<!-- (\w+) -->\n(.*?)<!-- end -->`)

func readPage(dir string) (page, error) {
	text, err := os.ReadFile(filepath.Join(dir, "performance.md"))
	p := page{dir, string(text), map[string][]string{}}
	for _, match := range place.FindAllStringSubmatch(p.text, -1) {
		labels := []string{}
		for line := range strings.Lines(match[2]) {
			if cells := strings.Split(line, "|"); strings.HasPrefix(line, "| ") && strings.TrimSpace(cells[1]) != "" {
				labels = append(labels, strings.TrimSpace(cells[1]))
			}
		}
		p.labels[match[1]] = labels
	}
	return p, err
}

func label(setting, workload string) string { return strings.TrimPrefix(setting+": "+workload, ": ") }

// shows takes the name of a row, or of an experiment that has several.
func (p page) shows(name string) bool {
	table, rest, _ := strings.Cut(name, "/")
	setting, workload, _ := strings.Cut(rest, "/")
	return slices.ContainsFunc(p.labels[table], func(shown string) bool {
		return table == gridTable || shown == label(setting, workload) || workload == "" && strings.HasPrefix(shown, label(setting, ""))
	})
}

// publish rewrites the tables of these rows, and the chart if they include the grid. It keeps the page's
// description of the run if run is empty.
func (p page) publish(rows []measured, run string) error {
	tables := map[string][]measured{}
	for _, m := range rows {
		if p.shows(m.name()) {
			tables[m.table] = append(tables[m.table], m)
		}
	}
	if grid := tables[gridTable]; grid != nil {
		if err := newGrid(grid).drawChart(filepath.Join(p.dir, "speed.svg")); err != nil {
			return err
		}
	}
	text := place.ReplaceAllStringFunc(p.text, func(old string) string {
		name, part := place.FindStringSubmatch(old)[1], ""
		switch table := tables[name]; {
		case name == "run" && run != "":
			part = run
		case table == nil:
			return old
		case name == gridTable:
			part = newGrid(table).markdown()
		default:
			part = markdown(table)
		}
		return fmt.Sprintf("<!-- %s -->\n\n%s\n<!-- end -->", name, part)
	})
	return os.WriteFile(filepath.Join(p.dir, "performance.md"), []byte(text), 0o644)
}
