package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// A watch does the work of the paper's Done register, and costs a writer only a load while nobody
// is about to answer "empty". A scan counts if the watch held one token from before it until after it.
// No token is stored twice, so then no writer came by.
type watch struct{ token, issued Expr }

func watchOf(bag Expr) watch { return watch{bag.Dot("watch"), bag.Dot("tokens")} }

func watchFields(writer string) group {
	return group{
		{Name: "watch", Type: AtomicUint64, Doc: "watch holds a token, set by a scan that found nothing, until the next " + writer + " clears it."},
		{Name: "tokens", Type: AtomicUint64, Doc: "tokens counts those issued, so that none is used twice."},
	}
}

func (w watch) Read() Expr { return register{w.token}.Read() }

// Write is dWrite().
func (w watch) Write() Stmt { return If(w.Read().IsNot(Zero), register{w.token}.Write(Zero)) }

// RepeatUntilQuiet repeats a scan until no writer came by during one.
func (w watch) RepeatUntilQuiet(scan Stmt, quiet ...Stmt) Stmt {
	now := Name("now")
	return For(Let(seen, w.Read()), Forever, Omit,
		scan,
		Let(now, w.Read()),
		If(now.IsNot(Zero).And(now.Is(seen)), quiet...),
		If(now.Is(Zero), now.Set(counter{w.issued}.Advance()), register{w.token}.Write(now)),
		seen.Set(now),
	)
}
