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

// publish rewrites the tables of these rows in performance.md, and the chart if they include its table.
// It keeps the page's description of the run if run is empty.
func publish(dir string, rows []measured, run string) error {
	path := filepath.Join(dir, "performance.md")
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	tables := map[string][]measured{}
	for _, m := range rows {
		tables[m.table] = append(tables[m.table], m)
	}
	parts := map[string]string{}
	if run != "" {
		parts["run"] = run
	}
	for name, table := range tables {
		parts[name] = markdown(table)
	}
	text, err := fill(string(page), parts)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if headline, ok := tables["headline"]; ok {
		if err := drawChart(filepath.Join(dir, "speed.svg"), headline); err != nil {
			return err
		}
	}
	return os.WriteFile(path, []byte(text), 0o644)
}

// fill puts each part between <!-- NAME --> and the next <!-- end -->.
func fill(page string, parts map[string]string) (string, error) {
	for name, part := range parts {
		span := regexp.MustCompile(`(?s)<!-- ` + name + ` -->\n(.*?)<!-- end -->`).FindStringSubmatchIndex(page)
		if span == nil {
			return "", fmt.Errorf("no <!-- %s --> and <!-- end --> to put that table between", name)
		}
		page = page[:span[2]] + "\n" + part + "\n" + page[span[3]:]
	}
	return page, nil
}

func markdown(rows []measured) string {
	var columns []string
	for _, m := range rows {
		for _, r := range m.results {
			if !slices.Contains(columns, r.contender) {
				columns = append(columns, r.contender)
			}
		}
	}
	text := "| | " + strings.Join(columns, " | ") + " |\n|---" + strings.Repeat("|--:", len(columns)) + "|\n"
	for _, m := range rows {
		cells := make([]string, len(columns))
		for _, r := range m.results {
			cells[slices.Index(columns, r.contender)] = m.figure(r)
		}
		text += "| " + strings.TrimPrefix(m.setting+": "+m.workload, ": ") + " | " + strings.Join(cells, " | ") + " |\n"
	}
	return text
}

// figure is a result with its spread, and its ratio to the row's first. A loss of ours is bold.
func (m measured) figure(r result) string {
	if !isTimed(m.table) {
		return fmt.Sprintf("%.0f", r.Center)
	}
	decimals := 1
	if r.Center >= 100 {
		decimals = 0
	}
	text := fmt.Sprintf("%.*f ±%s", decimals, r.Center, r.PctRangeString())
	if r.contender == m.results[0].contender {
		return text
	}
	ratio := r.Center / m.results[0].Center
	times := fmt.Sprintf("%.2f×", ratio)
	if ratio < 0.1 { // two decimals would round it to zero
		times = fmt.Sprintf("%#.2g×", ratio)
	}
	if m.peerFirst && ratio > 1 || !m.peerFirst && ratio < 1 {
		times = "**" + times + "**"
	}
	return text + " (" + times + ")"
}
