package snapshot

// This file has the options of structured.Load that only the bundled languages need, and that are therefore no
// part of the API. Each function is instantiated with the type structured.Option, as in From[structured.Option](data).

// Settings are what the options set. The options of the loader embed them.
type Settings struct {
	From string
	Into *string
}

func (s *Settings) settings() *Settings { return s }

type loader interface{ settings() *Settings }

// From has the grammar read from a snapshot of the same files. It is compiled all the same if the types have changed since.
func From[Option ~func(L), L loader](data string) Option {
	return func(l L) { l.settings().From = data }
}

// Into asks for a snapshot of the compiled grammar.
func Into[Option ~func(L), L loader](data *string) Option {
	return func(l L) { l.settings().Into = data }
}
