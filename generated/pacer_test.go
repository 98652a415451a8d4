package generated

import "testing"

func TestPacerGivesUpOnPausesThatDoNotPay(t *testing.T) {
	const failures = 10 * intBagPacerPatience
	for name, row := range map[string]struct {
		run         uint64
		helped      bool
		least, most int
	}{
		"a fast stream":              {intBagPacerLead, true, failures, failures},
		"ping-pong":                  {1, true, 10, 25},
		"draining on one goroutine":  {intBagPacerLead, false, failures / 40, failures / 30},
		"polling a bag that is idle": {0, false, 0, 0},
	} {
		var pacer intBagPacer
		pauses := 0
		for i := range uint64(failures) {
			if pacer.pause((i+1)*row.run, 0) {
				pauses, pacer.helped = pauses+1, row.helped
			}
		}
		if pauses < row.least || pauses > row.most {
			t.Errorf("%s: %d pauses in %d failures", name, pauses, failures)
		}
	}
}
