package textfile

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
)

const sampleBytes = 64 << 10

// codePages are in the order in which they win a tie. A rare one must win by its handicap.
var codePages = []struct {
	encoding.Encoding
	handicap int
}{
	{simplifiedchinese.GB18030, 0}, {charmap.Windows1252, 0}, {charmap.Windows1251, 0}, {charmap.CodePage866, 0},
	{charmap.KOI8R, 2}, {charmap.CodePage850, 2},
}

const (
	// substationHan are the characters that names in a substation are mostly made of.
	substationHan  = "电流压相线路母变站保护开关断器跳闸合位分动作启起零序过高低中侧主号段一二三出入口重信告警故障录波差距离速备用投退接地刀隔测量频率功有无间时装置复归闭锁失灵远方就手正负进容抗联旁东西南北"
	commonCyrillic = "оеаинтсрвлкмдпуз"
)

// guessCodePage picks the code page under which the lines outside ASCII read most like words.
func guessCodePage(data []byte) encoding.Encoding {
	var sample []byte
	for line := range bytes.Lines(data) {
		if len(sample) < sampleBytes && !utf8.Valid(line) {
			sample = append(sample, line[:min(len(line), sampleBytes)]...)
		}
	}
	best, bestScore := codePages[0].Encoding, 0
	for i, page := range codePages {
		text, _ := page.NewDecoder().Bytes(sample)
		if score := plausibility(bytes.Runes(text)) - page.handicap; i == 0 || score > bestScore {
			best, bestScore = page.Encoding, score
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
			score += choose(isPhaseLetter(text, i), 3, cyrillicScore(before, r, after))
		case unicode.Is(unicode.Latin, r):
			// Western words have an accent here and there, never a run of them.
			score += choose(isASCIILetter(before) || isASCIILetter(after), 2, -1)
			score -= choose(unicode.IsLower(before) && unicode.IsUpper(r), 3, 0)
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

// hanScore favours the 3755 everyday characters, which GB 2312 keeps in rows B0 to D7, before its rarer ones.
func hanScore(r rune) int {
	if strings.ContainsRune(substationHan, r) {
		return 5
	}
	code, err := simplifiedchinese.GBK.NewEncoder().Bytes([]byte(string(r)))
	if err != nil || code[0] < 0xb0 || code[0] > 0xf7 || code[1] < 0xa1 {
		return -1
	}
	return choose(code[0] <= 0xd7, 3, 1)
}

func cyrillicScore(before, r, after rune) int {
	switch {
	case r < 'А' || r > 'я', unicode.IsLower(before) && unicode.IsUpper(r):
		return -1
	case isASCIILetter(before) || isASCIILetter(after):
		return 0
	}
	return choose(strings.ContainsRune(commonCyrillic, unicode.ToLower(r)), 2, 1)
}

// isPhaseLetter knows names such as Iв, where a Latin quantity has a Cyrillic phase.
func isPhaseLetter(text []rune, i int) bool {
	return i > 0 && (text[i-1] == 'I' || text[i-1] == 'U') && strings.ContainsRune("авсоАВС", text[i]) &&
		(i == 1 || !unicode.IsLetter(text[i-2])) && (i+1 == len(text) || !isASCIILetter(text[i+1]))
}

func isASCIILetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

func choose(condition bool, yes, no int) int {
	if condition {
		return yes
	}
	return no
}
