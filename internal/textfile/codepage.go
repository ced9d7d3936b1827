package textfile

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
)

const sampleBytes = 64 << 10

var codePages = []encoding.Encoding{simplifiedchinese.GB18030, charmap.Windows1252, charmap.Windows1251, charmap.CodePage866}

// guessCodePage picks the code page under which the lines outside ASCII read most like words.
func guessCodePage(data []byte) encoding.Encoding {
	var sample []byte
	for line := range bytes.Lines(data) {
		if len(sample) < sampleBytes && !utf8.Valid(line) {
			sample = append(sample, line[:min(len(line), sampleBytes)]...)
		}
	}
	best, bestScore := codePages[0], 0
	for i, page := range codePages {
		text, _ := page.NewDecoder().Bytes(sample)
		if score := plausibility(bytes.Runes(text)); i == 0 || score > bestScore {
			best, bestScore = page, score
		}
	}
	return best
}

// plausibility scores about two for each source byte that fits its neighbours, and less for each that does not.
func plausibility(text []rune) int {
	score := 0
	for i, r := range text {
		before, after := ' ', ' '
		if i > 0 {
			before = text[i-1]
		}
		if i+1 < len(text) {
			after = text[i+1]
		}
		switch {
		case r < utf8.RuneSelf:
		case r == utf8.RuneError:
			score -= 8
		case unicode.Is(unicode.Han, r):
			score += hanScore(r)
		case unicode.Is(unicode.Cyrillic, r):
			score += cyrillicScore(before, r, after)
		case unicode.Is(unicode.Latin, r):
			// Western words have an accent here and there, never a run of them.
			score += choose(isASCIILetter(before) || isASCIILetter(after), 2, -1)
		case r >= 0x3000 && r <= 0x303f, r >= 0xff00 && r <= 0xffef:
			score += 4
		case bytes.ContainsRune([]byte("°µ±€№–—‘’“”«»²³\u00a0"), r):
			score += choose(before < utf8.RuneSelf || after < utf8.RuneSelf, 1, 0)
		default:
			score -= 2
		}
	}
	return score
}

// hanScore favours the 3755 everyday characters, which GB 2312 keeps in rows B0 to D7.
func hanScore(r rune) int {
	code, err := simplifiedchinese.GBK.NewEncoder().Bytes([]byte(string(r)))
	return choose(err == nil && code[0] >= 0xb0 && code[0] <= 0xd7 && code[1] >= 0xa1, 4, -1)
}

func cyrillicScore(before, r, after rune) int {
	switch {
	case r < 'А' || r > 'я', unicode.IsLower(before) && unicode.IsUpper(r):
		return -1
	case isASCIILetter(before) || isASCIILetter(after):
		return 0
	}
	return 2
}

func isASCIILetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

func choose(condition bool, yes, no int) int {
	if condition {
		return yes
	}
	return no
}
