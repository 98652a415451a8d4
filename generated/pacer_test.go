package generated

import "testing"

func TestAPacerBacksOffAndRecovers(t *testing.T) {
	var pacer workQueuePacer
	at := uint64(0)
	// next returns how many items pass before a pause is due, and judges that pause.
	next := func(paid bool) (items uint64) {
		for ; !pacer.isDue(at); at++ {
			items++
		}
		pacer.judge(at, paid)
		return items
	}
	if got := next(false); got != workQueuePauseGap+1 {
		t.Errorf("a new pacer pauses after %d items", got)
	}
	for i := range 20 {
		if got, want := next(i == 19), min(uint64(2)<<i, workQueuePauseGap+1); got != want {
			t.Errorf("after %d pauses in vain, the next comes after %d items, want %d", i+1, got, want)
		}
	}
	if afterPaying, afterFailing := next(false), next(false); afterPaying != 0 || afterFailing != 2 {
		t.Errorf("after one that paid, pauses come after %d and then %d items, want 0 and 2", afterPaying, afterFailing)
	}
}

func TestAHandlesPacerGivesUpOnPausesThatDoNotPay(t *testing.T) {
	const failures = 4 * intBagPauseGap
	var pacer intBagPacer
	at := uint64(intBagPauseGap)
	// One pacer goes through them all, so it also has to recover.
	for _, row := range []struct {
		name        string
		run         uint64 // items between two failures
		helped      bool   // the look after a pause succeeds
		least, most int
	}{
		{"a fast stream", intBagStreamLead, true, failures, failures},
		{"ping-pong", 1, true, 10, 25},
		{"a fast stream again", intBagStreamLead, true, failures - 2*intBagPauseGap/intBagStreamLead, failures},
		{"draining on one goroutine", intBagStreamLead, false, failures / 40, failures / 25},
		{"polling a bag that is idle", 0, false, 0, 1},
	} {
		pauses := 0
		for range failures {
			at += row.run
			for looks := 0; pacer.isDue(at) && pacer.pause(at, looks); looks++ {
				if pauses++; row.helped {
					break
				}
			}
		}
		if pauses < row.least || pauses > row.most {
			t.Errorf("%s: %d pauses in %d failures", row.name, pauses, failures)
		}
	}
}
