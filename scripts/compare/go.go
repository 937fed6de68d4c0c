// Compares each token's kind, place and text, with comments and without.
//
// Some things differ by design, and are made equal here. go/scanner drops carriage returns from
// comments and raw strings, and gives the two bytes of a CRLF a column each. It spells the
// semicolon at a file's end "\n". And where a comment of several lines ends a statement, it puts a
// semicolon at the end of the comment's first line, while the grammar gives the whole comment as
// the semicolon.
package main

import (
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"io/fs"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

type row struct {
	line, column int
	kind, text   string
}

var literals = map[token.Token]string{
	token.IDENT: "Ident", token.INT: "Int", token.FLOAT: "Float", token.IMAG: "Imaginary",
	token.CHAR: "Char", token.STRING: "String", token.COMMENT: "Comment", token.SEMICOLON: "Semi",
}

var literalKinds = slices.Collect(maps.Values(literals))

var controls = strings.NewReplacer("n", "\n", "t", "\t", "r", "\r", "0", "\x00")

var escape = regexp.MustCompile(`\\(u\{\w+\}|.)`)

// theirs also says whether go/scanner takes the file.
func theirs(source []byte, mode scanner.Mode) ([]row, bool) {
	var lexer scanner.Scanner
	var rows []row
	file := token.NewFileSet().AddFile("", -1, len(source))
	lexer.Init(file, source, nil, mode)
	for pos, kind, text := lexer.Scan(); kind != token.EOF; pos, kind, text = lexer.Scan() {
		at := file.PositionFor(pos, false)
		before := bytes.TrimPrefix(source[at.Offset-at.Column+1:at.Offset], []byte("\uFEFF"))
		next := row{at.Line, utf8.RuneCount(bytes.TrimSuffix(before, []byte("\r"))) + 1, literals[kind], text}
		switch {
		case at.Offset == len(source):
			next = row{kind: "Semi"}
		case kind.IsKeyword():
			next.kind = "keyword"
		case next.kind == "":
			next.kind, next.text = "sign", kind.String()
		}
		rows = append(rows, next)
	}
	return rows, lexer.ErrorCount == 0
}

func unescape(match string) string {
	if digits, isCode := strings.CutPrefix(match, `\u{`); isCode {
		code, _ := strconv.ParseInt(digits[:len(digits)-1], 16, 32)
		return string(rune(code))
	}
	return controls.Replace(match[1:])
}

func ours(program, path string, mode scanner.Mode) []row {
	arguments := []string{path}
	if mode == scanner.ScanComments {
		arguments = append(arguments, "--hidden")
	}
	// An error in the text shows as a difference.
	output, _ := exec.Command(program, arguments...).Output()
	var rows []row
	for line := range strings.Lines(string(output)) {
		fields := strings.SplitN(line, " ", 3)
		next := row{kind: fields[1], text: escape.ReplaceAllStringFunc(fields[2][1:len(fields[2])-2], unescape)}
		lineNumber, column, _ := strings.Cut(fields[0], ":")
		next.line, _ = strconv.Atoi(lineNumber)
		next.column, _ = strconv.Atoi(column)
		switch {
		case next.text == "":
			next = row{kind: next.kind}
		case next.kind == "Semi" && next.text[0] == '/':
			if mode == scanner.ScanComments {
				rows = append(rows, row{next.line, next.column, "Comment", strings.ReplaceAll(next.text, "\r", "")})
			}
			first, _, _ := strings.Cut(next.text, "\n")
			next.column, next.text = next.column+utf8.RuneCountInString(strings.TrimSuffix(first, "\r")), "\n"
		case strings.HasPrefix(next.kind, "Kw"):
			next.kind = "keyword"
		case !slices.Contains(literalKinds, next.kind):
			next.kind = "sign"
		}
		next.text = strings.ReplaceAll(next.text, "\r", "")
		rows = append(rows, next)
	}
	return rows
}

func main() {
	files, tokens, differences := 0, 0, 0
	visit := func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || filepath.Ext(path) != ".go" {
			return err
		}
		source, err := os.ReadFile(path)
		for _, mode := range []scanner.Mode{0, scanner.ScanComments} {
			expected, isValid := theirs(source, mode)
			if !isValid {
				fmt.Printf("%s: left out, since go/scanner refuses it\n", path)
				return err
			}
			tokens += len(expected)
			if found := ours(os.Args[1], path, mode); !slices.Equal(found, expected) {
				same := 0
				for same < min(len(found), len(expected))-1 && found[same] == expected[same] {
					same++
				}
				fmt.Printf("%s DIFFERS: %+v, not %+v\n", path, found[same:min(same+1, len(found))], expected[same:min(same+1, len(expected))])
				differences++
			}
		}
		files++
		return err
	}
	if err := filepath.WalkDir(os.Args[2], visit); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d files, %d tokens in both passes, %d differences\n", files, tokens, differences)
	if differences > 0 || files == 0 {
		os.Exit(1)
	}
}
