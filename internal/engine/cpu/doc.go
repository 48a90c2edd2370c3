// Package cpu holds the engine's two routines in assembly, which search short lists.
// Other processors, and the build tag purego, get them in plain Go.
package cpu
