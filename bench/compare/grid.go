//go:build generated

package main

import (
	"fmt"
	"slices"
	"strings"
)

const gridTable = "grid"

// A grid has a line for each capacity and a column for each workload. Each of its rows has a channel, and then a bag.
type grid struct {
	capacities, workloads []string
	cells                 map[[2]string]measured
}

func newGrid(rows []measured) grid {
	g := grid{cells: map[[2]string]measured{}}
	for _, m := range rows {
		if !slices.Contains(g.capacities, m.setting) {
			g.capacities = append(g.capacities, m.setting)
		}
		if !slices.Contains(g.workloads, m.workload) {
			g.workloads = append(g.workloads, m.workload)
		}
		g.cells[[2]string{m.setting, m.workload}] = m
	}
	return g
}

// ratio is the bag's time over the channel's, and its mark if it is rough.
func (g grid) ratio(capacity, workload string) (ratio float64, mark string) {
	results := g.cells[[2]string{capacity, workload}].results
	return results[1].Center / results[0].Center, roughly(results...)
}

func (g grid) headings() (headings []string) {
	for _, workload := range g.workloads {
		if strings.Contains(workload, " to ") {
			headings = append(headings, "saturated: "+workload)
		} else {
			headings = append(headings, "idle: "+workload)
		}
	}
	return headings
}

func (g grid) markdown() string {
	text := "| | " + strings.Join(g.headings(), " | ") + " |\n|---" + strings.Repeat("|--:", len(g.workloads)) + "|\n"
	for _, capacity := range g.capacities {
		text += "| " + capacity
		for _, workload := range g.workloads {
			ratio, mark := g.ratio(capacity, workload)
			cell := fmt.Sprintf("%s%.2f", mark, ratio)
			if ratio > 1 {
				cell = "**" + cell + "**"
			}
			text += " | " + cell
		}
		text += " |\n"
	}
	return text
}
