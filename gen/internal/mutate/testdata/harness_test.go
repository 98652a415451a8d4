package mutated

import (
	"os"
	"strconv"
	"syscall"
	"time"
)

// activeMutant is 0 for the code as it was generated.
var activeMutant, _ = strconv.Atoi(os.Getenv("MUTANT"))

// A mutant that spins or sleeps is stopped early. Neither limit is on the clock, which a busy
// machine would run down.
func init() {
	limit, err := time.ParseDuration(os.Getenv("MUTANT_CPU"))
	if err != nil {
		return
	}
	go func() {
		const naps, hangs = 100, 3
		for idle, last := 0, time.Duration(0); idle < naps && last < limit; {
			time.Sleep(20 * time.Millisecond)
			var usage syscall.Rusage
			if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
				panic(err)
			}
			used := time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
			if used-last < 2*time.Millisecond {
				idle++
			}
			last = used
		}
		os.Exit(hangs)
	}()
}
