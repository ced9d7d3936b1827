// Package suggest finds the name that a user most likely meant.
package suggest

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

const longestName = 64

// Hint gives ` (did you mean X?)` for the candidate nearest to name, or "" when none is near.
func Hint(name string, candidates []string) string {
	if len(name) > longestName {
		return ""
	}
	name = strings.ToUpper(name)
	best, bestDistance := "", min(1+len(name)/3, 3)+1
	for _, candidate := range candidates {
		distance := levenshtein.ComputeDistance(name, strings.ToUpper(candidate))
		if distance < bestDistance && distance < len(name) {
			best, bestDistance = candidate, distance
		}
	}
	if best == "" {
		return ""
	}
	return " (did you mean " + best + "?)"
}

// Clip shortens text from a user's file so that a message about it stays readable.
func Clip(text string) string {
	count := 0
	for offset := range text {
		if count++; count > longestName {
			return text[:offset] + "…"
		}
	}
	return text
}
