// Command bench compares generated bags with their peers. Run it on an idle machine.
package main

import (
	"flag"
	"fmt"
	"log"
	"regexp"
	"time"

	"github.com/baggen-go/baggen/bench/loops"
)

func main() {
	rounds := flag.Int("rounds", 21, "interleaved rounds for each row")
	each := flag.Duration("time", 40*time.Millisecond, "length of one contender's turn")
	only := flag.String("run", "", "measure only the rows whose \"setting: workload\" matches this `regexp`")
	flag.Parse()
	filter, err := regexp.Compile(*only)
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range loops.Rows {
		if filter.MatchString(row.Setting + ": " + row.Workload) {
			printRow(measure(row, *rounds, *each))
		}
	}
	if filter.MatchString("latency") {
		for _, l := range measureLatency(*rounds) {
			fmt.Printf("latency: %-8s ping-pong p50 %6.0f ns, p99 %6.0f ns; at 1,000 items a second %.1f%% of a core\n", l.contender, l.p50, l.p99, 100*l.cpu)
		}
	}
}

func printRow(m measured) {
	fmt.Printf("%s: %s\n", m.setting, m.workload)
	for _, r := range m.results {
		fmt.Printf("  %-24s %9.1f ns ±%-4s %6.2fx\n", r.contender, r.Center, r.PctRangeString(), r.Center/m.results[0].Center)
	}
}
