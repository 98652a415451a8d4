package bags

// An Object is a 64-byte element.
type Object struct {
	Number int
	Rest   [7]int
}

// A Page is an element of 1 KiB.
type Page struct {
	Number int
	_      [1016]byte
}
