package generated

import (
	"testing"
	"testing/synctest"
)

func TestABusyLaneStarvesNoOther(t *testing.T) {
	b := new(FanIn)
	busy, quiet, c := fanInClaimProducer(t, b), fanInClaimProducer(t, b), fanInClaimConsumer(t, b)
	quiet.Insert("quiet")
	for range fanInStint + 1 {
		busy.Insert("busy")
		if x, _ := c.Take(); x == "quiet" {
			return
		}
	}
	t.Error("the consumer never left the busy lane")
}

func TestATakeWakesTheProducerOfItsLane(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := new(FanIn)
		for range fanInProducers {
			p := fanInClaimProducer(t, b)
			p.InsertMany(make([]string, fanInLaneCapacity))
			go func() {
				defer p.Close()
				_ = p.InsertWait(t.Context(), "late")
			}()
		}
		synctest.Wait()
		arrived := 0
		for range fanInClaimConsumer(t, b).All(t.Context()) {
			arrived++
		}
		if want := b.Cap() + fanInProducers; arrived != want {
			t.Errorf("%d items arrived, want %d", arrived, want)
		}
	})
}
