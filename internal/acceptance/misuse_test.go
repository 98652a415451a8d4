package acceptance

import (
	"testing"

	"github.com/baggen-go/baggen/internal/edit"
	"github.com/baggen-go/baggen/internal/sandbox"
)

// While one Put stalls, the object is put back by another, and then goes out and back any number of times.
func TestAStalledSecondPutIsRefused(t *testing.T) {
	t.Parallel()
	module := sandbox.New(t)
	module.Generate("name: Pool\nkind: pool\nelement: int\ncapacity: 3\nprimitive: cas\n")
	module.Remove("*_gen_test.go")
	stalls := edit.Replace(`link, ticket := .*`, "$0; stall()").In("Put")
	module.Write("pool_gen.go", edit.Apply(t, module.Read("pool_gen.go"), stalls))
	module.Write("stall_test.go", `package sandbox
		import "testing"
		var stall func()
		func TestStall(t *testing.T) {
			for rounds := 0; rounds < 4; rounds++ {
				pool := new(Pool)
				x, _ := pool.Get()
				stall = func() {
					stall = func() {}
					pool.Put(x)
					for i := 0; i < rounds; i++ {
						again, _ := pool.Get()
						pool.Put(again)
					}
				}
				func() {
					defer func() {
						if recover() == nil {
							t.Errorf("the second Put passed after %d rounds", rounds)
						}
					}()
					pool.Put(x)
				}()
			}
		}`)
	module.MustGo("test")
}
