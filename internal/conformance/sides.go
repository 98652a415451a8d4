package conformance

// A caller is one goroutine's way into a side of the bag.
type caller[Calls any] struct {
	calls   Calls
	release func() // nil on a side without handles
}

func (c caller[Calls]) leave() {
	if c.release != nil {
		c.release()
	}
}

// A Side hands out callers: Handles or Shared makes one.
type Side[Calls any] func() (caller[Calls], error)

// Handles is a side whose callers claim a handle each. The handle must have the Calls.
func Handles[Calls any, Handle interface{ Release() }](claim func() (Handle, error)) Side[Calls] {
	return func() (caller[Calls], error) {
		handle, err := claim()
		return caller[Calls]{any(handle).(Calls), handle.Release}, err
	}
}

// Shared is a side whose calls are the bag's own.
func Shared[Calls any](bag Calls) Side[Calls] {
	return func() (caller[Calls], error) { return caller[Calls]{calls: bag}, nil }
}

// sharedCallers stand for any number.
const sharedCallers = 4

func (side Side[Calls]) claimAll(t fataler, count int) (callers []caller[Calls]) {
	if count == Any {
		count = sharedCallers
	}
	for range count {
		callers = append(callers, side.mustClaim(t))
	}
	return callers
}

func (side Side[Calls]) mustClaim(t fataler) caller[Calls] {
	claimed, err := side()
	if err != nil {
		t.Fatalf("claiming a free handle: %v", err)
	}
	return claimed
}

// reclaim trades a handle for a new one while all the others are held.
func (side Side[Calls]) reclaim(t fataler, held *caller[Calls]) {
	releaseOld := held.release
	releaseOld()
	*held = side.mustClaim(t)
	releaseOld()
	if _, err := side(); err == nil {
		t.Fatalf("a claim succeeded while every handle was held")
	}
}
