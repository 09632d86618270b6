//go:build coppice_nobundle

package compiled

func embedded(string) string { return "" }
