package bags

// An Object is a 64-byte element.
type Object struct {
	Number int
	Rest   [7]int
}
