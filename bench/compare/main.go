//go:build generated

// Command compare measures generated bags beside their peers. Run it on an idle machine.
package main

import (
	"flag"
	"fmt"
	"log"
	"regexp"
	"time"

	"github.com/baggen-go/baggen/bench/crowd"
	"github.com/baggen-go/baggen/bench/loops"
)

func main() {
	rounds := flag.Int("rounds", 21, "interleaved rounds for each row")
	each := flag.Duration("time", 40*time.Millisecond, "length of one contender's turn")
	only := flag.String("run", "", "measure only the rows whose \"table/setting/workload\" matches this `regexp`")
	docs := flag.String("publish", "", "rewrite the tables and the chart in this `folder`")
	flag.Parse()
	filter, err := regexp.Compile(*only)
	check(err)
	if *docs != "" && *only != "" {
		log.Fatal("-publish needs every row; drop -run")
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
	for _, row := range loops.Rows {
		if filter.MatchString(row.Table + "/" + row.Setting + "/" + row.Workload) {
			keep(measure(row, *rounds, *each))
		}
	}
	measureIdle(pipeContenders, *rounds, *each, func(m measured) bool { return filter.MatchString(m.name()) }, keep)
	if filter.MatchString("batching") {
		keep(measureBatching(1, *rounds, *each))
		keep(measureBatching(crowd.Size, *rounds, *each))
	}
	if filter.MatchString("examples") {
		measureExamples(*rounds, *each, keep)
	}
	if filter.MatchString("stalls") {
		// A turn must outlast several rounds of the scheduler, so there are fewer of them.
		for _, m := range measureStalls((*rounds+2)/3, 25**each) {
			keep(m)
		}
	}
	if *docs != "" {
		check(publish(*docs, rows, describeRun(*rounds, crossings)))
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
