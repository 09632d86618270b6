package soak

// This file reads the texts that the project keeps for each language.

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// Texts are what a run cuts its texts from.
type Texts struct {
	Files   []string
	Phrases []string // short texts, which may follow each other
}

// corpusCase matches a case's header, and then its input. The command runs the
// corpus; here the inputs are only texts to start from, so a rough cut will do.
var corpusCase = regexp.MustCompile(`(?ms)^={3}.*?^={3}[^\n]*\n(.*?)\n?^-{3}`)

// ReadTexts returns a bundled language's samples, in the order of their names, and the inputs of its
// corpus. The folder is languages/testdata. An edition such as go@0.25 has the samples of its language.
func ReadTexts(dir, language string) (t Texts, err error) {
	plain, _, _ := strings.Cut(language, "@")
	if t.Files, err = readAll(filepath.Join(dir, "samples", plain, "*")); err != nil {
		return t, err
	}
	corpus, err := readAll(filepath.Join(dir, "corpus", language, "*.txt"))
	for _, src := range corpus {
		for _, match := range corpusCase.FindAllStringSubmatch(src, -1) {
			t.Phrases = append(t.Phrases, match[1])
		}
	}
	return t, err
}

func readAll(pattern string) (texts []string, err error) {
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		return nil, fmt.Errorf("a bundled language needs files in %s", pattern)
	}
	for _, path := range paths {
		src, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		texts = append(texts, string(src))
	}
	return texts, nil
}
