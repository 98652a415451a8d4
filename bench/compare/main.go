//go:build generated

// Command compare measures generated bags beside their peers. Run it on an idle machine.
package main

import (
	"flag"
	"fmt"
	"log"
	"regexp"
	"slices"
	"time"
)

func main() {
	rounds := flag.Int("rounds", 21, "interleaved rounds for each row")
	each := flag.Duration("time", 40*time.Millisecond, "length of one contender's turn")
	only := flag.String("run", "", "measure only the rows whose \"table/setting/workload\" matches this `regexp`")
	docs := flag.String("publish", "", "measure the rows that performance.md in this `folder` lists, and rewrite them and the chart")
	flag.Parse()
	filter, err := regexp.Compile(*only)
	check(err)
	all := plan(*rounds, *each)
	var manual page
	if *docs != "" {
		manual, err = readPage(*docs)
		check(err)
		all = slices.DeleteFunc(all, func(e experiment) bool { return !manual.shows(e.name) })
		check(checkWholeTables(all, filter))
	}

	var rows []measured
	var crossings []float64
	keep := func(m measured) {
		rows, crossings = append(rows, m), append(crossings, lineCrossing())
		fmt.Printf("%s (a line crosses cores in %.0f ns)\n", m.name(), crossings[len(crossings)-1])
		for _, r := range m.results {
			fmt.Printf("  %-24s %s\n", r.contender, m.figure(r))
		}
	}
	chosen := matching(all, filter)
	for _, e := range chosen {
		e.run(keep)
	}
	if *docs == "" {
		return
	}
	run := describeRun(*rounds, crossings)
	if len(chosen) < len(all) {
		// The page's description must stay true of the tables that were not measured.
		fmt.Print("The page still describes the last whole run. This one had:\n", run)
		run = ""
	}
	check(manual.publish(rows, run))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
