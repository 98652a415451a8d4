//go:build generated

package main

import (
	"fmt"
	"slices"
	"strings"
)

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
		text += "| " + label(m.setting, m.workload) + " | " + strings.Join(cells, " | ") + " |\n"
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
