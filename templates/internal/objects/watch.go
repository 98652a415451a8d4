package objects

import . "github.com/baggen-go/baggen/templates/internal/code"

// A Watch does the work of the paper's Done register, and costs a writer only a load while nobody
// is about to answer "empty". A scan counts if the watch held one token from before it until after it.
// No token is stored twice, so then no writer came by.
type Watch struct{ token, issued Expr }

// WatchOf is the watch in a struct that has WatchFields.
func WatchOf(bag Expr) Watch { return Watch{bag.Dot("watch"), bag.Dot("tokens")} }

// WatchFields declares a watch that the named call clears.
func WatchFields(writer string) []Field {
	return []Field{
		{Name: "watch", Type: AtomicUint64, Doc: "watch holds a token, set by a scan that found nothing, until the next " + writer + " clears it."},
		{Name: "tokens", Type: AtomicUint64, Doc: "tokens counts those issued, so that none is used twice."},
	}
}

// WatchInvariant is a list item that says when a scan's refusal counts.
func WatchInvariant(writer, refusal string) string {
	return "- " + refusal + " only if no " + writer + " finished while it looked. To learn that, it leaves a token in watch, " +
		"which every " + writer + " erases, looks again, and finds the token still there."
}

func (w Watch) Read() Expr { return Register(w.token).Read() }

// NewToken is one that nobody has had.
func (w Watch) NewToken() Expr { return Counter(w.issued).Advance() }

// Write is dWrite().
func (w Watch) Write() Stmt { return If(w.Read().IsNot(Zero), Register(w.token).Write(Zero)) }

// RepeatUntilQuiet repeats a scan until no writer came by during one.
func (w Watch) RepeatUntilQuiet(scan Stmt, quiet ...Stmt) Stmt {
	now := Name("now")
	return For(Let(Seen, w.Read()), Forever, Omit,
		scan,
		Let(now, w.Read()),
		If(now.IsNot(Zero).And(now.Is(Seen)), quiet...),
		If(now.Is(Zero), now.Set(w.NewToken()), Register(w.token).Write(now)),
		Seen.Set(now),
	)
}
