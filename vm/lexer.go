package vm

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// token is a word, an equals sign, or text in double quotes. At the end of the code it is empty.
type token struct {
	text string
	line int
}

func (t token) is(keyword string) bool { return strings.EqualFold(t.text, keyword) }

func (t token) atEnd() bool { return t.text == "" }

// lexer reads one token ahead.
type lexer struct {
	rest  string
	line  int
	ahead token
}

func newLexer(code string) *lexer {
	l := &lexer{rest: code, line: 1, ahead: token{line: 1}}
	l.next()
	return l
}

func (l *lexer) next() token {
	current := l.ahead
	l.skipBlank()
	switch {
	case l.rest == "":
		l.ahead = token{"", current.line}
	case l.rest[0] == '=':
		l.ahead = token{l.take(1), l.line}
	case l.rest[0] == '"':
		l.ahead = token{l.take(quotedLength(l.rest)), l.line}
	default:
		line := l.line
		l.ahead = token{l.word(), line}
	}
	return current
}

// accept takes the next token if it is the keyword.
func (l *lexer) accept(keyword string) bool {
	found := l.ahead.is(keyword)
	if found {
		l.next()
	}
	return found
}

func (l *lexer) take(length int) string {
	text := l.rest[:length]
	l.rest = l.rest[length:]
	return text
}

// word joins what white space has split around brackets, so that "AND ( 2 )" is "AND(2)".
func (l *lexer) word() string {
	const mostPieces = 4
	text := l.take(wordLength(l.rest))
	for range mostPieces - 1 {
		l.skipBlank()
		if l.rest == "" {
			break
		}
		last, first := text[len(text)-1], l.rest[0]
		if last != '(' && last != '[' && strings.IndexByte("([])", first) < 0 {
			break
		}
		text += l.take(wordLength(l.rest))
	}
	return text
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' }

func (l *lexer) skipBlank() {
	for l.rest != "" {
		r, size := utf8.DecodeRuneInString(l.rest)
		switch {
		case strings.HasPrefix(l.rest, "//"):
			if size = strings.IndexAny(l.rest, "\r\n"); size < 0 {
				size = len(l.rest)
			}
		case r == '\n', r == '\r' && !strings.HasPrefix(l.rest, "\r\n"):
			l.line++
		case !isBlank(r):
			return
		}
		l.take(size)
	}
}

func wordLength(text string) int {
	for i, r := range text {
		if isBlank(r) || r == '=' || r == '"' || r == '/' && strings.HasPrefix(text[i:], "//") {
			return i
		}
	}
	return len(text)
}

// quotedLength stops at the end of the line where the closing quote is missing.
func quotedLength(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			if strings.HasPrefix(text[i:], `\\`) || strings.HasPrefix(text[i:], `\"`) {
				i++
			}
		case '"':
			return i + 1
		case '\n', '\r':
			return i
		}
	}
	return len(text)
}
