package droplog

import (
	"fmt"
	"io"
	"log"
	"os"
	"testing"
	"testing/synctest"
)

func Example() {
	w := New(os.Stdout, 1000)
	log.New(w, "", 0).Print("started")
	fmt.Println(w.Close(), w.Dropped())
	// Output:
	// started
	// <nil> 0
}

func TestAStuckOutputLosesTheOldestLines(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		in, out := io.Pipe()
		w := New(out, 3)
		for line := range 9 {
			_, _ = fmt.Fprint(w, line)
			synctest.Wait() // line 0 is then stuck in the pipe
		}
		go func() { out.CloseWithError(w.Close()) }()
		if got, err := io.ReadAll(in); string(got) != "0678" || err != nil || w.Dropped() != 5 {
			t.Errorf("wrote %q and dropped %d (error: %v)", got, w.Dropped(), err)
		}
	})
}
