package main

import (
	"flag"
	"fmt"
	"io"
	"strings"
)

func help(operands []string, out streams) error {
	if len(operands) > 1 {
		return usageError("help takes one command")
	}
	text := overview()
	if len(operands) == 1 {
		v, err := findVerb(operands[0])
		if err != nil {
			return err
		}
		text = fmt.Sprintf("Usage: %s\n\n  %s\n%s", v.synopsis(), v.summary, v.flagHelp())
	}
	_, err := io.WriteString(out.stdout, text)
	return err
}

func overview() string {
	var text strings.Builder
	text.WriteString("baggen turns a YAML spec into a concurrent bag for one Go type, with its tests.\n\nUsage:\n")
	for _, v := range verbs() {
		fmt.Fprintf(&text, "  %-33s%s\n", v.synopsis(), v.summary)
	}
	text.WriteString("\nIn place of specs, generate and check take a pattern such as ./... for every package below a folder.\n")
	text.WriteString(verbs()[0].flagHelp())
	text.WriteString("\nExit codes: 0 fine; 1 a bad spec, stale output, a broken promise, or a file that cannot be\n" +
		"read or written; 2 bad usage; 3 verify ran out of budget.\n")
	return text.String()
}

func (v verb) synopsis() string {
	return strings.TrimSpace("baggen " + v.name + " " + v.operands)
}

func (v verb) flagHelp() string {
	var lines strings.Builder
	flags, _ := v.prepare()
	flags.VisitAll(func(f *flag.Flag) {
		operand, usage := flag.UnquoteUsage(f)
		fmt.Fprintf(&lines, "  %-15s%s\n", "-"+f.Name+" "+operand, usage)
	})
	if lines.Len() == 0 {
		return ""
	}
	return "\nFlags:\n" + lines.String()
}
