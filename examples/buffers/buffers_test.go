package buffers

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func Example() {
	var copier Copier
	n, err := copier.Copy(context.Background(), os.Stdout, io.LimitReader(strings.NewReader("hello, world"), 6))
	fmt.Println("", n, err)
	// Output: hello, 6 <nil>
}

func TestACopyWaitsForABuffer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var copier Copier
		slow, end := io.Pipe()
		for range copier.pool.Cap() {
			go func() { _, _ = copier.Copy(t.Context(), io.Discard, slow) }()
		}
		synctest.Wait()
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if _, err := copier.Copy(ctx, io.Discard, strings.NewReader("x")); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("with every buffer in use, error = %v", err)
		}
		_ = end.Close()
		if n, err := copier.Copy(t.Context(), io.Discard, strings.NewReader("x")); n != 1 || err != nil {
			t.Errorf("after they came back, Copy = %d, %v", n, err)
		}
	})
}
