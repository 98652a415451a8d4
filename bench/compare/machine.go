//go:build generated

package main

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/baggen-go/baggen/bench/crowd"
	"github.com/baggen-go/baggen/bench/timing"
)

// lineCrossing is the nanoseconds for one core to see another's write. Streams depend on it, and on
// a virtual machine it changes as the host moves the cores about.
func lineCrossing() float64 {
	const turns = 20_000
	if runtime.GOMAXPROCS(0) < 2 {
		return 0
	}
	var turn atomic.Int64
	play := func(first int64) {
		for mine := first; mine < turns; mine += 2 {
			for turn.Load() != mine {
			}
			turn.Store(mine + 1)
		}
	}
	start := time.Now()
	go play(0)
	play(1)
	return float64(time.Since(start)) / turns
}

// lockedInstruction is the nanoseconds of one with nobody competing: the quickest of a few timings.
func lockedInstruction() float64 {
	const swaps = 1 << 18
	var word atomic.Uint32
	return timing.QuickestOf(func() {
		for i := range uint32(swaps) {
			word.Swap(i)
		}
	}) / swaps
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	match := regexp.MustCompile(`cpu family\s*: (.*)\n(?s:.*?)model name\s*: (.*)`).FindSubmatch(info)
	if match == nil {
		return runtime.GOARCH
	}
	return fmt.Sprintf("%s (family %s)", match[2], match[1])
}

func describeRun(rounds int, crossings []float64) string {
	var peers []string
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, dep := range info.Deps {
			if strings.Contains(dep.Path, "xsync") || strings.Contains(dep.Path, "gopkg") {
				peers = append(peers, fmt.Sprintf("`%s` %s", dep.Path, dep.Version))
			}
		}
	}
	slices.Sort(crossings)
	return fmt.Sprintf("- Hardware: %d cores of %s, %s/%s. N is %d.\n"+
		"- A locked instruction took %.1f ns. A write reached another core in %.0f to %.0f ns, median %.0f.\n"+
		"- Versions: %s; %s.\n"+
		"- Each time is the median of %d interleaved rounds. ≈ marks one whose 95%% confidence interval is wider than ±20%%.\n",
		runtime.NumCPU(), processor(), runtime.GOOS, runtime.GOARCH, crowd.Size,
		lockedInstruction(), crossings[0], crossings[len(crossings)-1], crossings[len(crossings)/2],
		runtime.Version(), strings.Join(peers, ", "), rounds)
}
