// Unbundled is built with the tag coppice_nobundle. For each folder that it is given, it
// describes the queries of the language of the folder's name. Then it asks for a bundled one.
package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/coppice-parser/coppice/languages"
)

func main() {
	for _, dir := range os.Args[1:] {
		l, err := languages.NewRegistryFS(os.DirFS(dir)).Get(filepath.Base(dir))
		if err != nil {
			log.Fatal(err)
		}
		for _, kind := range []string{"highlights", "locals", "folds", "tags", "injections", "indents", "textobjects", "names"} {
			if q, err := l.Query(kind); err != nil {
				log.Fatal(err)
			} else if q != nil {
				fmt.Println(l.Name(), kind, len(q.Patterns()), len(q.Warnings()))
			}
		}
	}
	_, err := languages.Get("go")
	fmt.Println(err)
}
