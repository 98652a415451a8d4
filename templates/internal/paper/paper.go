package paper

import . "github.com/baggen-go/baggen/templates/internal/code"

var (
	m  = Name("m")  // the newest location
	at = Name("at") // any location
	i  = Name("i")
)
