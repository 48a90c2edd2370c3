// Package english words counts for messages.
package english

import (
	"fmt"
	"strconv"
	"strings"
)

// Count returns "1 edge", "2 edges", "2 batches", "2 histories" or "2 vertices".
func Count[N int | int64](n N, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "vertex"):
		noun = strings.TrimSuffix(noun, "ex") + "ices"
	case strings.HasSuffix(noun, "ry"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	case strings.HasSuffix(noun, "ch"):
		noun += "es"
	default:
		noun += "s"
	}
	return strconv.FormatInt(int64(n), 10) + " " + noun
}

// ListDifference names the first item that two ascending lists do not share, or returns "".
func ListDifference[T comparable](name string, want, got []T, compare func(a, b T) int) string {
	for i := range max(len(got), len(want)) {
		switch {
		case i == len(got) || i < len(want) && compare(want[i], got[i]) < 0:
			return fmt.Sprintf("%v is missing from %s", want[i], name)
		case i > 0 && got[i] == got[i-1]:
			return fmt.Sprintf("%v is in %s twice", got[i], name)
		case i == len(want) || got[i] != want[i]:
			return fmt.Sprintf("%v should not be in %s", got[i], name)
		}
	}
	return ""
}
