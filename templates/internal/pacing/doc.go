// Package pacing keeps the callers of a busy bag out of each other's way. With spin: false nothing idles, and in a
// compact bag only a call that is held up.
//
// A consumer on the producer's heels fights it for every cache line, and both crawl. So a call that is about to
// answer "empty" or "full" in mid-stream first pauses, and then looks again. A pause is an idle loop of up to 8,192
// steps, and a quarter of that for a batch. On the open ring, the index ring and the cas pool, a call also pauses
// when it has lost a race on its own side. Waits have no spin of their own: if the paced call fails, they park.
//
// A pause is wasted on a quiet queue, so a pacer keeps score. A pause has paid if the other side got well ahead in
// it, by 16 to 64 items or a quarter of a small bag. Each that does not pay doubles the number of items until the
// next, up to 2,047. A new bag starts at that distance, and polling an idle bag does not pause again.
//
// A call that is held up by another idles a little longer after each look, and yields once that has grown to 2^24
// steps. To yield sooner would put it behind every busy goroutine, for 10 ms each.
package pacing
