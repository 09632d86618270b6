// Package inspect carries out the commands that read the user's files: it checks, prints, highlights and searches them.
// Each command is a function that takes its options as a struct. It writes no file.
package inspect
