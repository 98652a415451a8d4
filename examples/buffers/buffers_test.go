package buffers

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/synctest"
)

func Example() {
	var copier Copier
	n, err := copier.Copy(os.Stdout, io.LimitReader(strings.NewReader("hello, world"), 6))
	fmt.Println("", n, err)
	// Output: hello, 6 <nil>
}

func TestTheKeptBufferCarriesTheBytes(t *testing.T) {
	var copier Copier
	kept := new(buffer)
	copier.free.Insert(kept)
	var to bytes.Buffer // it has ReadFrom, and the reader has WriteTo
	if _, err := copier.Copy(&to, strings.NewReader("hello")); err != nil || to.String() != "hello" {
		t.Fatalf("Copy wrote %q, with error %v", &to, err)
	}
	if b, _ := copier.free.Take(); b != kept || string(kept[:5]) != "hello" {
		t.Error("the copy went round the kept buffer")
	}
}

func TestABurstLeavesNoMoreThanTheListHolds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var copier Copier
		slow, end := io.Pipe()
		for range 100 {
			go func() { _, _ = copier.Copy(io.Discard, slow) }()
		}
		synctest.Wait()
		_ = end.Close()
		synctest.Wait()
		kept := 0
		for _, ok := copier.free.Take(); ok; _, ok = copier.free.Take() {
			kept++
		}
		if kept != copier.free.Cap() {
			t.Errorf("%d buffers are kept", kept)
		}
	})
}
