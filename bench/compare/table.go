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
			cells[slices.Index(columns, r.contender)] = m.cell(r)
		}
		text += "| " + label(m.setting, m.workload) + " | " + strings.Join(cells, " | ") + " |\n"
	}
	return text
}

// cell is the page's form of a result: the row's first as it is, and the others as multiples of that.
func (m measured) cell(r result) string {
	first := m.results[0]
	switch {
	case !isTimed(m.table):
		return m.figure(r)
	case r.contender == first.contender:
		return roughly(r) + r.digits()
	}
	return m.multiple(roughly(first, r), r)
}

// figure is the full form, with the spread.
func (m measured) figure(r result) string {
	if !isTimed(m.table) {
		return fmt.Sprintf("%.0f", r.Center)
	}
	text := r.digits() + " ±" + r.PctRangeString()
	if r.contender == m.results[0].contender {
		return text
	}
	return text + " (" + m.multiple("", r) + ")"
}

func (r result) digits() string {
	if r.Center >= 100 {
		return fmt.Sprintf("%.0f", r.Center)
	}
	return fmt.Sprintf("%.1f", r.Center)
}

// multiple is a result's ratio to the row's first. A loss of ours is bold.
func (m measured) multiple(mark string, r result) string {
	ratio, format := r.Center/m.results[0].Center, "%.2f×"
	switch {
	case ratio < 0.1: // two decimals would round it to zero
		format = "%#.2g×"
	case ratio >= 10:
		format = "%.0f×"
	}
	text := mark + fmt.Sprintf(format, ratio)
	if m.peerFirst && ratio > 1 || !m.peerFirst && ratio < 1 {
		return "**" + text + "**"
	}
	return text
}

// roughly marks a figure that comes from results with an interval wider than ±20%.
func roughly(results ...result) string {
	if slices.ContainsFunc(results, func(r result) bool { return max(r.Hi-r.Center, r.Center-r.Lo) > r.Center/5 }) {
		return "≈"
	}
	return ""
}
