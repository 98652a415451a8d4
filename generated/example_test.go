package generated_test

import (
	"fmt"
	"log"

	"github.com/baggen-go/baggen/generated"
)

func ExampleJobBag() {
	var jobs generated.JobBag

	p, err := jobs.Producer()
	if err != nil {
		log.Fatal(err)
	}
	defer p.Release()
	p.Insert(func() { fmt.Println("resize") })

	c, err := jobs.Consumer()
	if err != nil {
		log.Fatal(err)
	}
	defer c.Release()
	for job, ok := c.Take(); ok; job, ok = c.Take() {
		job()
	}
	// Output: resize
}
