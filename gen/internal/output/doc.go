// Package output knows which files a spec owns, which of them are stale, and how to replace them.
//
// A run uses it in three steps. [Owners.Assign] gives each bag its files, before any type is read. [Compare] finds
// the rendered files that differ from the disk. [Update] writes and removes those, and [Diff] only shows them.
package output
