package sim

import (
	"regexp"
	"slices"
	"strings"

	"baylogic/internal/comtrade"
)

// words are the parts of a name, with the usual terms of a substation brought to one language.
type words []string

var glossary = []struct {
	term      string
	spellings *regexp.Regexp
}{
	{"breaker closed", spelt(`52a|рпв`, ``)},
	{"breaker open", spelt(`52b|рпо`, ``)},
	{"breaker", spelt(`cb|circuit breaker|выключател\pL*|выкл`, `断路器|开关`)},
	{"closed", spelt(`включ[её]н\pL?|вкл`, `合闸位置|合位`)},
	{"open", spelt(`opened|отключ[её]н\pL?`, `分闸位置|跳闸位置|分位|跳位`)},
	{"trip", spelt(`tripped|trp|отключени\pL`, `跳闸`)},
	{"reclose", spelt(`reclosing|autoreclose|апв`, `重合闸`)},
	{"start", spelt(`started|pickup|пуск`, `启动|起动`)},
	{"block", spelt(`blk|blocked|blocking|блок\pL*|запрет`, `闭锁`)},
	{"fail", spelt(`failed|failure|отказ|неиспр\pL*`, `失灵`)},
	{"current", spelt(`currents|ток\pL?`, `电流`)},
	{"voltage", spelt(`voltages|напряжени\pL`, `电压`)},
	{"bus", spelt(`busbar|шин\pL?`, `母线`)},
	{"line", spelt(`лини\pL`, `线路`)},
	{"transformer", spelt(`трансформатор\pL?`, `变压器|主变`)},
	{"hv", spelt(`вн|high voltage`, `高压侧`)},
	{"lv", spelt(`нн|low voltage`, `低压侧`)},
	{"residual", spelt(`neutral|earth|ground|3[iu][0oо]|[iuv][ng0]`, `零序`)},
}

// spelt matches whole words, and Chinese ones wherever they stand.
func spelt(whole, chinese string) *regexp.Regexp {
	if chinese != "" {
		chinese = "|" + chinese
	}
	return regexp.MustCompile(` (?:` + whole + `) ` + chinese)
}

var (
	betweenWords = regexp.MustCompile(`[^\pL\pN]+`)
	hanRun       = regexp.MustCompile(`\p{Han}+`)
	word         = regexp.MustCompile(`\d+(?:\.\d+)*|\p{Han}|[^\s\d\p{Han}]+`)
	// cellAddress is kept as one word, since BI0.1 and BI1.0 have the same parts.
	cellAddress = regexp.MustCompile(`^[a-z]\w*\d(\.\d+)?$`)
)

func wordsOf(name string) words {
	text := comtrade.Fold(name)
	if cellAddress.MatchString(text) && (strings.Contains(text, ".") || strings.Contains(text, "3p") || strings.Contains(text, "1p")) {
		return words{text}
	}
	text = " " + hanRun.ReplaceAllString(betweenWords.ReplaceAllString(text, " "), " $0 ") + " "
	for _, entry := range glossary {
		text = entry.spellings.ReplaceAllString(text, " "+entry.term+" ")
	}
	found := word.FindAllString(text, 64)
	slices.Sort(found)
	return slices.Compact(found)
}

// within counts the words that are in one of the others.
func (w words) within(others ...words) (count int) {
	for _, own := range w {
		if slices.ContainsFunc(others, func(other words) bool { return slices.Contains(other, own) }) {
			count++
		}
	}
	return count
}

// telling leaves out the words that every current or voltage could have.
func (w words) telling() words {
	return slices.DeleteFunc(w, func(own string) bool {
		return slices.Contains([]string{"current", "voltage", "phase", "three", "kv", "i", "u", "v", "相", "三"}, own)
	})
}

// contradicts says whether the name adds a word to the label that changes its meaning.
func (w words) contradicts(label words) bool {
	turning := words{"no", "not", "не", "未", "不", "block", "fail", "open", "closed", "off", "reset", "alarm"}
	return turning.within(w) > turning.within(label)
}
